/** The grammar of literals, patterns and types: the parts that hold no expression. */
import type { IOrAlt } from "chevrotain";
import { invalidNumber, misplacedRest, numberTooLarge } from "../../diagnostics/catalogue/syntax.js";
import type * as ast from "../ast.js";
import { stringValue, type Dialect } from "../string-value.js";
import * as T from "../tokens.js";
import { is, retype, type Token } from "../tokens.js";
import { roleInPattern, startsPattern } from "./context.js";
import { RecoveringParser, type Rule } from "./recovery.js";

const MAX_INT = 2n ** 63n - 1n;

function startsType(token: Token): boolean {
  return is(token, T.Name) || is(token, T.OpenBrace) || is(token, T.Func);
}

export abstract class PatternGrammar extends RecoveringParser {
  // Literals

  protected string(dialect: Dialect = "string", index = 0): ast.StringLiteral {
    if (!this.RECORDING_PHASE && !this.at(T.Text)) {
      const hint = this.at(T.Template) ? "This string must be known when compiling, so it takes no `$`." : undefined;
      return { kind: "string", span: this.missing("a string", hint).span, value: "" };
    }
    const token = this.take(T.Text, index);
    const value = this.ACTION(() => stringValue(token.image, token.startOffset, dialect, this.problems));
    return { kind: "string", span: this.spanOf(token), value };
  }

  protected number(index = 0): ast.Expression {
    if (!this.RECORDING_PHASE && !this.at(T.Numeral)) return this.missing("a number");
    const token = this.take(T.Numeral, index);
    const span = this.spanOf(token);
    if (/^\d+$/.test(token.image)) {
      const digits = token.image.length > 19 ? token.image.replace(/^0+/, "") : token.image;
      const value = digits.length > 19 ? undefined : BigInt(digits);
      if (value !== undefined && value <= MAX_INT) return { kind: "int", span, value };
      this.report(numberTooLarge(span));
    } else if (/^\d+\.\d+$/.test(token.image)) {
      const value = Number(token.image);
      if (Number.isFinite(value)) return { kind: "float", span, value };
      this.report(numberTooLarge(span));
    } else {
      this.report(invalidNumber(span, token.image));
    }
    return { kind: "invalid", span };
  }

  protected readonly literals: IOrAlt<ast.Expression>[] = [
    { ALT: () => this.string() },
    { ALT: () => this.number() },
    {
      ALT: () => {
        const token = this.take(T.BooleanKeyword);
        return { kind: "bool", span: this.spanOf(token), value: token.image === "true" };
      },
    },
    { ALT: () => ({ kind: "null", span: this.spanOf(this.take(T.Null)) }) },
  ];

  // Patterns

  protected readonly pattern: Rule<ast.Pattern> = this.rule("pattern", () => {
    const first = this.peek();
    if (this.lacks(startsPattern)) {
      const name = this.name("a pattern");
      return { kind: "name", span: name.span, name };
    }
    this.classify(roleInPattern);
    return this.OR<ast.Pattern>([
      { ALT: () => this.SUBRULE(this.listPattern) },
      { ALT: () => this.SUBRULE(this.recordPattern) },
      { ALT: () => ({ kind: "name", name: this.identifier(this.take(T.Name)), span: this.spanFrom(first) }) },
      {
        ALT: () => {
          const kind = this.take(T.TextPattern).image === "glob" ? "glob" : "regex";
          const open = this.take(T.OpenParen);
          const pattern = this.string("string", 1);
          this.OPTION(() => this.take(T.Comma));
          this.close(open, T.CloseParen, "`)`");
          return { kind, span: this.spanFrom(first), pattern };
        },
      },
      {
        ALT: () => {
          this.take(T.Minus);
          const operand = this.number(1);
          const span = this.spanFrom(first);
          return { kind: "literal", span, value: { kind: "unary", span, operator: "-", operand } };
        },
      },
      { ALT: () => ({ kind: "literal", value: this.OR1(this.literals), span: this.spanFrom(first) }) },
    ]);
  });

  /** One pattern, or several with `|` between them. */
  protected readonly alternatives: Rule<ast.Pattern[]> = this.rule("alternatives", () => {
    const patterns = [this.SUBRULE(this.pattern)];
    this.MANY(() => {
      this.take(T.Bar);
      patterns.push(this.SUBRULE1(this.pattern));
    });
    return patterns;
  });

  private listItem(): ast.Pattern {
    const first = this.peek();
    const patterns = this.SUBRULE(this.alternatives);
    return patterns.length === 1 && patterns[0]
      ? patterns[0]
      : { kind: "alternatives", span: this.spanFrom(first), patterns };
  }

  protected readonly listPattern: Rule<ast.ListPattern> = this.rule("listPattern", () => {
    const open = this.take(T.OpenBracket);
    const items: ast.Pattern[] = [];
    let rest: ast.Identifier | undefined;
    this.descend();
    this.commaSeparated(() => {
      if (rest) this.report(misplacedRest(rest.span));
      this.OR<unknown>([
        { ALT: () => items.push(this.listItem()) },
        {
          ALT: () => {
            this.take(T.Ellipsis);
            rest = this.name("a name for the remaining items");
          },
        },
      ]);
    });
    this.ascend();
    this.close(open, T.CloseBracket);
    return { kind: "list", span: this.spanFrom(open), items, rest };
  });

  protected readonly recordPattern: Rule<ast.RecordPattern> = this.rule("recordPattern", () => {
    const open = this.take(T.OpenBrace);
    const fields = this.commaSeparated(() => this.name("a field's name"));
    this.close(open, T.CloseBrace);
    return { kind: "record", span: this.spanFrom(open), fields };
  });

  // Types

  protected readonly type: Rule<ast.TypeNode> = this.rule("type", () => {
    const first = this.peek();
    if (this.lacks(startsType)) {
      const { span } = this.missing("a type", "Types are written like `string`, `list<int>` and `{ name: string }`.");
      return { kind: "named", span, qualifier: undefined, name: { text: "", span }, arguments: [] };
    }
    this.descend();
    let type = this.OR<ast.TypeNode>([
      { ALT: () => this.SUBRULE(this.namedType) },
      { ALT: () => this.SUBRULE(this.recordType) },
      { ALT: () => this.SUBRULE(this.functionType) },
    ]);
    this.ascend();
    this.OPTION(() => {
      this.take(T.Question);
      type = { kind: "optional", span: this.spanFrom(first), inner: type };
    });
    return type;
  });

  private readonly namedType: Rule<ast.NamedType> = this.rule("namedType", () => {
    const first = this.take(T.Name);
    const member = this.OPTION(() => {
      this.take(T.Dot);
      return this.word("a type's name");
    });
    const typeArguments = this.OPTION1(() => {
      this.take(T.Less);
      const types = this.commaSeparated(() => this.SUBRULE(this.type));
      if (types.length === 0) this.halt("a type");
      if (this.at(T.GreaterOrEqual)) this.keepAssignOnly(this.peek());
      else this.expect(T.Greater);
      return types;
    });
    return {
      kind: "named",
      span: this.spanFrom(first),
      qualifier: member && this.identifier(first),
      name: member ?? this.identifier(first),
      arguments: typeArguments ?? [],
    };
  });

  /** In `let xs: list<int>= []`, the `>` of `>=` closes the type. */
  private keepAssignOnly(token: Token): void {
    retype(token, T.Assign);
    token.image = "=";
    token.startOffset += 1;
  }

  private readonly recordType: Rule<ast.RecordType> = this.rule("recordType", () => {
    const open = this.take(T.OpenBrace);
    const fields = this.commaSeparated(() => {
      const name = this.word("a field's name");
      this.expect(T.Colon, "A field of a record type is written `name: type`.");
      return { name, type: this.SUBRULE(this.type) };
    });
    this.close(open, T.CloseBrace);
    return { kind: "record", span: this.spanFrom(open), fields };
  });

  private readonly functionType: Rule<ast.FunctionType> = this.rule("functionType", () => {
    const first = this.take(T.Func);
    const open = this.expect(T.OpenParen);
    const parameters = this.commaSeparated(() => this.SUBRULE(this.type));
    this.close(open, T.CloseParen);
    const result = this.resultType();
    return { kind: "function", span: this.spanFrom(first), parameters, result };
  });

  protected resultType(): ast.TypeNode | undefined {
    return this.OPTION8(() => {
      this.take(T.Arrow);
      return this.SUBRULE8(this.type);
    });
  }

  protected annotation(): ast.TypeNode | undefined {
    return this.OPTION7(() => {
      this.take(T.Colon);
      return this.SUBRULE7(this.type);
    });
  }
}
