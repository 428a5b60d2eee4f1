/** The grammar of expressions. */
import type { IOrAlt } from "chevrotain";
import { badRestParameter, misplacedAttribute } from "../../diagnostics/catalogue/parameters.js";
import {
  assignmentInCondition,
  dollarVariable,
  misplacedJump,
  reservedWord,
} from "../../diagnostics/catalogue/syntax.js";
import type * as ast from "../ast.js";
import { documentationAbove } from "../documentation.js";
import * as T from "../tokens.js";
import { is, retype, type Token } from "../tokens.js";
import {
  roleAfterBranch,
  roleAfterValue,
  roleInCapture,
  roleInCapturedStage,
  roleInValue,
  roleOfPipeInValue,
  startsNegativeArm,
  startsValue,
  touches,
} from "./context.js";
import { PatternGrammar } from "./patterns.js";
import { arrange, type Step } from "./precedence.js";
import type { Rule } from "./recovery.js";

/** What can follow a name, but no keyword that starts a statement. */
const AFTER_A_NAME = [T.Comma, T.CloseParen, T.CloseBracket, T.CloseHole, T.Dot];

function takesWordsWithoutCommas(callee: ast.Expression): boolean {
  return callee.kind === "name" && (callee.text === "run" || callee.text === "sudo");
}

/** A `statement` may be a stage of a pipeline, and so may a `word` of a capture. */
type Place = "value" | "statement" | "word";

export abstract class ExpressionGrammar extends PatternGrammar {
  protected abstract readonly block: Rule<ast.Block>;
  protected abstract readonly blockStage: Rule<ast.Block>;
  protected abstract readonly caseExpression: Rule<ast.CaseExpression>;
  protected abstract readonly pipelineValue: Rule<ast.Pipeline, [first: Token, head: ast.Expression | undefined]>;
  /** Where the value of a `case` arm last began. A jump may stand there. */
  protected armValue: Token | undefined;
  /** Set while a stage is read. Anywhere else, a `|` after a call starts a pipeline. */
  protected isInStage = false;

  /** In a statement, `&&` and `||` join statements, so they end the expression. */
  protected readonly expression: Rule<ast.Expression, [place?: Place]> = this.rule("expression", (place = "value") => {
    this.descend();
    const { isInStage } = this;
    this.isInStage = place !== "value";
    const first = this.SUBRULE(this.operand);
    const steps: Step[] = [];
    this.classify(roleAfterValue);
    this.MANY({
      GATE: () => (place !== "statement" || !this.at(T.ChainOperator)) && !startsNegativeArm(this.tokens, this.peek()),
      DEF: () => {
        const token = this.take(T.BinaryOperator);
        const operator = token.image as ast.BinaryOperator;
        steps.push({ operator, operatorSpan: this.spanOf(token), operand: this.SUBRULE1(this.operand) });
        this.classify(roleAfterValue);
      },
    });
    this.isInStage = isInStage;
    this.ascend();
    if (steps.length === 0 || this.RECORDING_PHASE) return first;
    return arrange(first, steps, (problem) => this.report(problem));
  });

  protected readonly condition: Rule<ast.Expression> = this.rule("condition", () => {
    const first = this.peek();
    const afterBraces = first.partner && is(first, T.OpenBrace) ? this.tokens[first.partner.index + 1] : undefined;
    if (afterBraces && !is(afterBraces, T.BinaryOperator) && !is(afterBraces, T.OpenBrace)) {
      if (!is(afterBraces, T.Accessor) && !is(afterBraces, T.OpenBracket)) this.halt("a condition");
    }
    const condition = this.SUBRULE(this.expression);
    if (this.at(T.Assign)) this.report(assignmentInCondition(this.spanOf(this.peek())));
    return condition;
  });

  protected readonly operand: Rule<ast.Expression> = this.rule("operand", () => {
    const first = this.peek();
    if (this.at(T.Case)) this.readsAsName(first);
    if (this.lacks(startsValue) && !this.readsAsName(first)) return this.missing("a value");
    if (!this.isInStage) this.classify(roleOfPipeInValue);
    if (this.at(T.Pipe)) return this.SUBRULE(this.pipelineValue, { ARGS: [first, undefined] });
    this.classify(roleInValue);
    const deepestBefore = this.startMeasuring();
    let subject = this.OR(this.atoms);
    this.MANY({
      GATE: this.suffixFollows,
      DEF: () => {
        this.reach(this.deepest + 1);
        subject = this.SUBRULE(this.suffix, { ARGS: [subject, first] });
      },
    });
    this.reach(deepestBefore);
    const isPiped = !this.isInStage && this.at(T.Bar) && subject.kind === "call";
    return isPiped ? this.SUBRULE(this.pipelineValue, { ARGS: [first, subject] }) : subject;
  });

  /** Whether a keyword is plainly used as a variable. If so, reports it and reads on. */
  private readsAsName(token: Token): boolean {
    if (!is(token, T.Word) || !AFTER_A_NAME.includes(this.peek(2).tokenType)) return false;
    this.report(reservedWord(this.spanOf(token), token.image));
    retype(token, T.Name);
    return true;
  }

  private readonly suffixFollows = (): boolean => !this.peek().startsLine || this.at(T.Accessor);

  private readonly suffix: Rule<ast.Expression, [subject: ast.Expression, first: Token]> = this.rule(
    "suffix",
    (subject, first = this.peek()) =>
      this.OR<ast.Expression>([
        {
          ALT: () => {
            const open = this.take(T.OpenParen);
            const commasAreOptional = !this.RECORDING_PHASE && takesWordsWithoutCommas(subject);
            const given = this.commaSeparated(() => this.argument(), commasAreOptional);
            this.closeArguments(open);
            return { kind: "call", span: this.spanFrom(first), callee: subject, arguments: given };
          },
        },
        {
          ALT: () => {
            const optional = this.take(T.Accessor).image === "?.";
            const name = this.member("a field's name");
            return { kind: "field", span: this.spanFrom(first), subject, name, optional };
          },
        },
        {
          ALT: () => {
            const open = this.take(T.OpenBracket);
            const index = this.SUBRULE(this.expression);
            this.close(open, T.CloseBracket, "`]`", this.at(T.Colon) ? "Write `slice(xs, start, end)`." : undefined);
            return { kind: "index", span: this.spanFrom(first), subject, index };
          },
        },
      ]),
  );

  /** The word after a dot. One on the next line belongs to the next statement: the author is still typing. */
  private member(wanted: string): ast.Identifier {
    if (this.peek().startsLine) this.halt(wanted);
    return this.word(wanted);
  }

  protected argument(place: Place = "value"): ast.Argument {
    const first = this.peek();
    const name = this.OPTION6(this.argumentName);
    const value = this.SUBRULE6(this.expression, { ARGS: [place] });
    return { span: this.spanFrom(first), name, value };
  }

  private readonly argumentName = {
    GATE: (): boolean => is(this.peek(2), T.Assign),
    DEF: (): ast.Identifier => {
      const name = this.identifier(this.take(T.Word, 6));
      this.take(T.Assign, 6);
      return name;
    },
  };

  protected closeArguments(open: Token | undefined): void {
    this.close(
      open,
      T.CloseParen,
      undefined,
      this.at(T.Colon) ? "A named argument is written `name=value`." : undefined,
    );
  }

  private readonly atoms: IOrAlt<ast.Expression>[] = [
    {
      ALT: () => {
        const token = this.take(T.Name);
        return { kind: "name", span: this.spanOf(token), text: token.image };
      },
    },
    ...this.literals,
    { ALT: () => this.SUBRULE(this.template) },
    { ALT: () => this.SUBRULE(this.environment) },
    { ALT: () => this.SUBRULE(this.list) },
    { ALT: () => this.SUBRULE(this.braces) },
    { ALT: () => this.SUBRULE(this.capture) },
    { ALT: () => this.SUBRULE(this.arrowFunction) },
    { ALT: () => this.SUBRULE(this.blockFunction) },
    { ALT: () => this.SUBRULE(this.ifExpression) },
    { ALT: () => this.SUBRULE(this.caseExpression) },
    {
      ALT: () => {
        const open = this.take(T.OpenParen);
        const inner = this.SUBRULE(this.expression);
        this.close(open, T.CloseParen, "`)`", this.at(T.Assign) ? "Compare with `==`." : undefined);
        return { kind: "parenthesized", span: this.spanFrom(open), inner };
      },
    },
    {
      ALT: () => {
        const token = this.take(T.PrefixOperator);
        this.descend();
        const operand = this.SUBRULE(this.operand);
        this.ascend();
        return { kind: "unary", span: this.spanFrom(token), operator: token.image === "!" ? "!" : "-", operand };
      },
    },
    {
      ALT: () => {
        const previous = this.peek(0).image;
        const token = this.take(T.JumpKeyword);
        if (previous !== "or" && previous !== "??" && token !== this.armValue)
          this.report(misplacedJump(this.spanOf(token), token.image));
        return this.jump(token);
      },
    },
  ];

  /** What follows `return`, `exit`, `break` or `continue`. */
  protected jump(token: Token): ast.Jump {
    const keyword = token.image as ast.Jump["keyword"];
    const takesValue = (keyword === "return" || keyword === "exit") && !this.peek().startsLine;
    const isEmptyCall = takesValue && keyword === "exit" && this.at(T.OpenParen) && is(this.peek(2), T.CloseParen);
    this.OPTION4({ GATE: () => isEmptyCall, DEF: () => [this.take(T.OpenParen, 4), this.take(T.CloseParen, 4)] });
    const value = this.OPTION5({ GATE: () => takesValue && !isEmptyCall, DEF: () => this.SUBRULE5(this.expression) });
    return { kind: "jump", span: this.spanFrom(token), keyword, value };
  }

  private readonly template: Rule<ast.Template> = this.rule("template", () => {
    const first = this.take(T.Template);
    const texts = first.texts ?? [];
    const parts: (string | ast.Expression)[] = [texts[0] ?? ""];
    this.MANY(() => {
      const open = this.take(T.OpenHole);
      parts.push(this.SUBRULE(this.expression));
      this.close(open, T.CloseHole, "`}`", "Braces in this string hold one expression. Write `\\{` for a literal one.");
      parts.push(texts[parts.length / 2] ?? "");
    });
    this.close(first, T.TemplateEnd, "the end of the string");
    return { kind: "template", span: this.spanFrom(first), parts: parts.filter((part) => part !== "") };
  });

  private readonly environment: Rule<ast.Expression> = this.rule("environment", () => {
    const token = this.take(T.Env);
    const name = this.OPTION(() => {
      this.take(T.Dot);
      return this.member("the name of an environment variable");
    });
    if (name) return { kind: "env", span: this.spanFrom(token), name };
    if (!this.at(T.OpenParen) || this.peek().startsLine) {
      if (!this.at(T.OpenBracket)) this.report(reservedWord(this.spanOf(token), "env"));
      else this.halt("`.` or `(`", "Read the environment with `env.NAME` or `env(name)`.");
    }
    return { kind: "name", span: this.spanOf(token), text: "env" };
  });

  private spread(): ast.Spread {
    const first = this.take(T.Ellipsis);
    const value = this.SUBRULE3(this.expression);
    return { kind: "spread", span: this.spanFrom(first), value };
  }

  private readonly listItems: IOrAlt<ast.Expression | ast.Spread>[] = [
    { ALT: () => this.SUBRULE(this.expression) },
    { ALT: () => this.spread() },
  ];

  private readonly list: Rule<ast.ListLiteral> = this.rule("list", () => {
    const open = this.take(T.OpenBracket);
    const items = this.commaSeparated(() => this.OR(this.listItems));
    this.close(open, T.CloseBracket);
    return { kind: "list", span: this.spanFrom(open), items };
  });

  private entryValue(index: number): ast.Expression {
    this.expect(T.Colon, 'An entry is written `name: value` in a record, and `"key": value` in a map.', index);
    return this.subrule(index, this.expression);
  }

  private readonly entries: IOrAlt<ast.FieldEntry | ast.KeyEntry | ast.Spread>[] = [
    {
      ALT: () => {
        const first = this.take(T.Word);
        const value = this.entryValue(0);
        return { kind: "field-entry", span: this.spanFrom(first), name: this.identifier(first), value };
      },
    },
    {
      ALT: () => {
        const first = this.peek();
        const key = this.OR1<ast.KeyEntry["key"]>([
          { ALT: () => this.string() },
          { ALT: () => this.SUBRULE(this.template) },
        ]);
        const value = this.entryValue(1);
        return { kind: "key-entry", span: this.spanFrom(first), key, value };
      },
    },
    { ALT: () => this.spread() },
  ];

  private readonly braces: Rule<ast.BraceLiteral> = this.rule("braces", () => {
    const open = this.take(T.OpenBrace);
    const entries = this.commaSeparated(() => this.OR(this.entries));
    const wantsKey = entries.length === 0 || is(this.peek(0), T.Comma);
    this.close(open, T.CloseBrace, wantsKey ? "a field's name, a quoted key or `}`" : undefined);
    return { kind: "braces", span: this.spanFrom(open), entries };
  });

  private readonly capture: Rule<ast.Expression> = this.rule("capture", () => {
    const first = this.OR([{ ALT: () => this.take(T.Capture) }, { ALT: () => this.take(T.Dollar) }]);
    const next = this.peek();
    if ((this.at(T.Word) || this.at(T.Numeral)) && touches(first, next)) {
      this.SKIP_TOKEN();
      this.report(dollarVariable(this.spanFrom(first), next.image));
      return { kind: "invalid", span: this.spanFrom(first) };
    }
    const open = this.expect(T.OpenParen, 'A variable needs no `$`. To put one in text, write `$"{name}"`.');
    if (this.at(T.Bar)) this.halt("a command");
    this.classify(roleInCapture);
    const hasKeyword = this.OPTION(() => this.take(T.Pipe)) !== undefined;
    const stages = [this.SUBRULE(this.capturedStage)];
    this.MANY(() => {
      this.take(T.Bar);
      const stage = this.SUBRULE1(this.capturedStage);
      stages.push(stage);
      if (Array.isArray(stage) && stage.length === 0) this.halt("a command");
    });
    const options = this.OPTION1({
      GATE: () => !Array.isArray(stages.at(-1)),
      DEF: () => {
        this.take(T.Comma);
        return this.SUBRULE(this.words);
      },
    });
    this.close(
      open,
      T.CloseParen,
      undefined,
      'The words of a command are strings with commas between: `$("ls", "-l")`.',
    );
    const spelling = first.image === "$" ? "$" : "capture";
    return {
      kind: "capture",
      span: this.spanFrom(first),
      spelling,
      stages,
      ...(hasKeyword && { hasKeyword }),
      ...(options?.length && { options }),
    };
  });

  private readonly capturedStage: Rule<ast.CaptureStage> = this.rule("capturedStage", () => {
    this.classify(roleInCapturedStage);
    const block = this.OPTION1(() => this.SUBRULE(this.blockStage));
    return block && !this.RECORDING_PHASE ? block : this.SUBRULE(this.words);
  });

  private readonly words: Rule<ast.Argument[]> = this.rule("words", () =>
    this.commaSeparated(() => this.argument("word")),
  );

  /** The parameters after `open`, and the closing parenthesis. */
  protected parameters(open: Token | undefined, isCommandLine = false): ast.Parameter[] {
    const parameters = this.commaSeparated(() => this.SUBRULE(this.parameter));
    for (const parameter of this.RECORDING_PHASE ? [] : parameters) {
      const { attributes: [attribute] = [], gathers, fallback, span } = parameter;
      if (attribute && !isCommandLine) this.report(misplacedAttribute(attribute.span, attribute.name.text));
      if (gathers && parameter !== parameters.at(-1)) this.report(badRestParameter(span, "position"));
      else if (gathers && fallback) this.report(badRestParameter(fallback.span, "default"));
    }
    this.close(open, T.CloseParen, parameters.length === 0 ? "a parameter's name or `)`" : undefined);
    return parameters;
  }

  protected readonly attribute: Rule<ast.Attribute> = this.rule("attribute", () => {
    const first = this.take(T.Attribute);
    const name = { text: first.image.slice(1), span: this.spanOf(first) };
    const given = this.OPTION(() => {
      const open = this.take(T.OpenParen);
      const list = this.commaSeparated(() => this.argument());
      this.closeArguments(open);
      return list;
    });
    return { span: this.spanFrom(first), name, arguments: given ?? [] };
  });

  /** The `##` lines above the first of the tokens that has any. They may stand above or below attributes. */
  protected docAbove(...tokens: Token[]): string | undefined {
    const docs = tokens.map((token) =>
      token.startsLine ? documentationAbove(this.comments, token.startOffset) : undefined,
    );
    return docs.find((doc) => doc !== undefined);
  }

  private readonly parameter: Rule<ast.Parameter> = this.rule("parameter", () => {
    const first = this.peek();
    const attributes: ast.Attribute[] = [];
    this.MANY(() => attributes.push(this.SUBRULE(this.attribute)));
    const start = this.peek();
    const gathers = this.OPTION(() => this.take(T.Ellipsis)) !== undefined;
    const name = this.name("a parameter's name", 0, this.options.library);
    const type = this.annotation();
    const fallback = this.OPTION1(() => {
      this.take(T.Assign);
      return this.SUBRULE(this.expression);
    });
    const doc = this.docAbove(first, start);
    return {
      span: this.spanFrom(first),
      doc,
      name,
      type,
      fallback,
      gathers,
      ...(attributes.length > 0 && { attributes }),
    };
  });

  private readonly arrowFunction: Rule<ast.Lambda> = this.rule("arrowFunction", () => {
    const first = this.peek();
    const parameters = this.OR<ast.Parameter[]>([
      { ALT: () => this.parameters(this.take(T.OpenParameters)) },
      {
        ALT: () => {
          const name = this.identifier(this.take(T.LambdaParameter));
          return [{ span: name.span, doc: undefined, name, type: undefined, fallback: undefined, gathers: false }];
        },
      },
    ]);
    this.expect(T.FatArrow);
    if (this.at(T.OpenBrace) && is(this.peek(2), T.Word) && !is(this.peek(3), T.Colon)) {
      this.halt("an expression", "After `=>`, `{` opens a record. For statements, write `func(x) { ... }`.");
    }
    const body = this.SUBRULE(this.expression);
    return { kind: "lambda", span: this.spanFrom(first), parameters, result: undefined, body };
  });

  private readonly blockFunction: Rule<ast.Lambda> = this.rule("blockFunction", () => {
    const first = this.take(T.Func);
    const parameters = this.parameters(this.expect(T.OpenParen, "A function value has no name: `func(x) { ... }`."));
    const result = this.resultType();
    const body = this.SUBRULE(this.block);
    return { kind: "lambda", span: this.spanFrom(first), parameters, result, body };
  });

  /** Reads each `elif` or `else if`, and then `branch`. */
  protected laterBranches(branch: () => void): void {
    this.classify(roleAfterBranch);
    this.MANY8(() => {
      this.OR8<unknown>([{ ALT: () => this.take(T.Elif) }, { ALT: () => [this.take(T.ElseIf), this.take(T.If, 8)] }]);
      branch();
      this.classify(roleAfterBranch);
    });
  }

  private readonly ifExpression: Rule<ast.IfExpression> = this.rule("ifExpression", () => {
    const first = this.take(T.If);
    const branches = [{ condition: this.SUBRULE(this.condition), value: this.SUBRULE(this.branchValue) }];
    this.laterBranches(() =>
      branches.push({ condition: this.SUBRULE1(this.condition), value: this.SUBRULE1(this.branchValue) }),
    );
    const hasElse = this.expect(T.Else, "An `if` that gives a value needs an `else`.");
    const otherwise = hasElse ? this.SUBRULE2(this.branchValue) : this.missing("a value");
    return { kind: "if-expression", span: this.spanFrom(first), branches, otherwise };
  });

  private readonly branchValue: Rule<ast.Expression> = this.rule("branchValue", () => {
    const open = this.openBody();
    const value = this.SUBRULE(this.expression);
    this.close(open, T.CloseBrace, "`}`", "Each branch of an `if` that gives a value holds one expression.");
    return value;
  });
}
