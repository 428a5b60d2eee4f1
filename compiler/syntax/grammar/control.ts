/** The grammar of the statements that govern a block: conditions, loops, `case`, `try` and `with`. */
import type * as ast from "../ast.js";
import * as T from "../tokens.js";
import { is, type Token } from "../tokens.js";
import {
  roleAfterWith,
  roleInCapturedStage,
  roleInDeclaration,
  roleInIterable,
  startsItemPattern,
  startsPattern,
  startsStatement,
  startsValue,
} from "./context.js";
import { ExpressionGrammar } from "./expressions.js";
import type { Rule } from "./recovery.js";

export abstract class ControlGrammar extends ExpressionGrammar {
  protected abstract readonly statement: Rule<ast.Statement>;

  /** A body whose `}` is missing ends at the next declaration in the first column. */
  protected endsBody(open: Token, token: Token): boolean {
    const type = token.tokenType;
    if (type === T.CloseBrace || type === T.End || type === T.CloseHole) return true;
    if (open.partner || this.problems.source.text[token.startOffset - 1] !== "\n") return false;
    return roleInDeclaration(this.tokens, token) !== undefined;
  }

  protected readonly ifStatement: Rule<ast.If> = this.rule("ifStatement", () => {
    const first = this.take(T.IfStatement);
    const branches = [{ condition: this.SUBRULE(this.condition), body: this.SUBRULE(this.block) }];
    this.laterBranches(() =>
      branches.push({ condition: this.SUBRULE1(this.condition), body: this.SUBRULE1(this.block) }),
    );
    const otherwise = this.OPTION(() => {
      this.take(T.Else);
      return this.SUBRULE2(this.block);
    });
    return { kind: "if", span: this.spanFrom(first), branches, otherwise };
  });

  protected readonly whileLoop: Rule<ast.While> = this.rule("whileLoop", () => {
    const first = this.take(T.While);
    const condition = this.SUBRULE(this.condition);
    const body = this.SUBRULE(this.block);
    return { kind: "while", span: this.spanFrom(first), condition, body };
  });

  protected readonly forLoop: Rule<ast.For> = this.rule("forLoop", () => {
    const first = this.take(T.For);
    const pair = this.OPTION(() => {
      const open = this.take(T.OpenParen);
      const key = this.name("a name for the index or key", 1);
      this.expect(T.Comma, "A loop is written `for item in items` or `for (key, item) in items`.");
      const item = this.loopItem(2);
      this.OPTION1(() => this.take(T.Comma, 1));
      this.close(open, T.CloseParen, "`)`");
      return { key, ...item };
    });
    const names = pair && !this.RECORDING_PHASE ? pair : { key: undefined, ...this.loopItem(0) };
    this.expect(T.In, "A loop is written `for item in items` or `for (key, item) in items`.");
    const iterable = this.SUBRULE(this.iterable);
    const body = this.SUBRULE(this.block);
    return { kind: "for", span: this.spanFrom(first), ...names, iterable, body };
  });

  private loopItem(index: number): Pick<ast.For, "name" | "pattern"> {
    if (this.RECORDING_PHASE || !startsItemPattern(this.tokens, this.peek()))
      return { name: this.name("a name for the item", index) };
    const pattern = this.at(T.OpenBracket) ? this.SUBRULE(this.listPattern) : this.SUBRULE(this.recordPattern);
    return { name: { text: "_", span: { ...pattern.span, end: pattern.span.start } }, pattern };
  }

  protected readonly parallelLoop: Rule<ast.Parallel> = this.rule("parallelLoop", () => {
    const first = this.take(T.Parallel);
    const item = this.loopItem(0);
    this.expect(T.In);
    const iterable = this.SUBRULE(this.iterable);
    const workers = this.OPTION({
      GATE: () => this.atWord("workers"),
      DEF: () => {
        this.take(T.Name);
        this.expect(T.Assign, "Write `workers=4`.");
        return this.SUBRULE(this.expression);
      },
    });
    const body = this.SUBRULE(this.block);
    return { kind: "parallel", span: this.spanFrom(first), ...item, iterable, workers, body };
  });

  private readonly iterable: Rule<ast.Iterable> = this.rule("iterable", () => {
    if (this.lacks(startsValue)) return this.missing("something to loop over");
    this.classify(roleInIterable);
    const first = this.peek();
    return this.OR<ast.Iterable>([
      { ALT: () => this.SUBRULE(this.items) },
      {
        ALT: () => {
          const from = this.SUBRULE(this.expression);
          const to = this.OPTION(() => this.rangeEnd());
          return to ? { kind: "range", span: this.spanFrom(first), from, to } : from;
        },
      },
    ]);
  });

  private rangeEnd(): ast.Expression {
    this.take(T.DotDot);
    return this.SUBRULE1(this.expression);
  }

  private readonly items: Rule<ast.Items | ast.Range> = this.rule("items", () => {
    const open = this.take(T.OpenItems);
    const items = this.commaSeparated(() => this.SUBRULE(this.expression));
    const [from] = items;
    const to = this.OPTION({
      GATE: () => items.length === 1 && !is(this.peek(0), T.Comma),
      DEF: () => this.rangeEnd(),
    });
    this.close(open, T.CloseParen, to && "`)`");
    const span = this.spanFrom(open);
    return from && to ? { kind: "range", span, from, to } : { kind: "items", span, items };
  });

  protected readonly caseStatement: Rule<ast.Case> = this.rule("caseStatement", () => {
    const first = this.take(T.CaseStatement);
    const subject = this.SUBRULE(this.expression);
    const arms = this.arms(() => this.SUBRULE(this.arm));
    return { kind: "case", span: this.spanFrom(first), subject, arms };
  });

  protected readonly caseExpression: Rule<ast.CaseExpression> = this.rule("caseExpression", () => {
    const first = this.take(T.Case);
    const subject = this.SUBRULE(this.expression);
    const arms = this.arms(() => this.SUBRULE(this.valueArm));
    return { kind: "case-expression", span: this.spanFrom(first), subject, arms };
  });

  private arms<Arm>(arm: () => Arm): Arm[] {
    const arms: Arm[] = [];
    const open = this.openBody();
    if (!open) return arms;
    const ends = (token: Token): boolean => this.endsBody(open, token);
    this.synchronize("a pattern", startsPattern, ends);
    this.MANY({
      GATE: () => !ends(this.peek()),
      DEF: () => {
        arms.push(arm());
        this.OPTION(() => this.take(T.Comma));
        this.synchronize("a pattern", startsPattern, ends);
      },
    });
    this.closeBody(open);
    return arms;
  }

  private readonly arm: Rule<ast.CaseArm> = this.rule("arm", () => {
    const first = this.peek();
    const patterns = this.SUBRULE(this.alternatives);
    this.expect(T.FatArrow, 'An arm is written `"a" | "b" => { ... }`.');
    const isBare = this.lacks((token) => is(token, T.OpenBrace) || token.startsLine || !startsStatement(token));
    const body = isBare ? this.bareStatement() : this.SUBRULE(this.block);
    return { span: this.spanFrom(first), patterns, body };
  });

  /** One statement in place of a block, so that an arm reads the same whether or not the `case` gives a value. */
  private bareStatement(): ast.Block {
    this.descend();
    const statement = this.SUBRULE(this.statement);
    this.ascend();
    return { kind: "block", span: statement.span, statements: [statement] };
  }

  private readonly valueArm: Rule<ast.CaseArm<ast.Expression>> = this.rule("valueArm", () => {
    const first = this.peek();
    const patterns = this.SUBRULE(this.alternatives);
    this.expect(T.FatArrow, 'An arm is written `"a" | "b" => value`.');
    if (this.at(T.OpenBrace) && !is(this.peek(2), T.CloseBrace) && roleInCapturedStage(this.tokens, this.peek())) {
      this.halt("a value", "In a `case` that gives a value, each arm is one expression with no braces around it.");
    }
    this.armValue = this.peek();
    const body = this.SUBRULE(this.expression);
    return { span: this.spanFrom(first), patterns, body };
  });

  protected readonly tryStatement: Rule<ast.Try> = this.rule("tryStatement", () => {
    const first = this.take(T.Try);
    const body = this.SUBRULE(this.block);
    let errorName: ast.Identifier | undefined;
    const handler = this.OPTION(() => {
      this.take(T.Catch);
      errorName = this.OPTION1(() => this.name("a name for the failure"));
      if (this.at(T.OpenParen)) this.halt("`{`", "The name takes no parentheses: `catch e { ... }`.");
      return this.SUBRULE1(this.block);
    });
    const finalizer = this.OPTION2({
      GATE: () => this.atWord("finally") && is(this.peek(2), T.OpenBrace),
      DEF: () => {
        this.take(T.Name);
        return this.SUBRULE2(this.block);
      },
    });
    if (!handler && !finalizer && !this.wasAbandoned)
      this.halt("`catch` or `finally`", "A `try` needs at least one of them.");
    return { kind: "try", span: this.spanFrom(first), body, errorName, handler, finalizer };
  });

  protected readonly withStatement: Rule<ast.Statement> = this.rule("withStatement", () => {
    const first = this.take(T.With);
    if (this.lacks((token) => is(token, T.Name) || is(token, T.Env))) {
      return this.missing("a setting such as `env`, `cwd` or `redirect`");
    }
    this.classify(roleAfterWith);
    return this.OR<ast.Statement>([
      {
        ALT: () => {
          const setting = this.OR1([{ ALT: () => this.take(T.Env) }, { ALT: () => this.take(T.Redirect) }]);
          const bindings = this.SUBRULE(this.bindings);
          const body = this.SUBRULE(this.block);
          return {
            kind: is(setting, T.Env) ? "with-env" : "with-redirect",
            span: this.spanFrom(first),
            bindings,
            body,
          };
        },
      },
      {
        ALT: () => {
          const name = this.identifier(this.take(T.Name));
          const given = this.SUBRULE(this.setting);
          const body = this.SUBRULE1(this.block);
          return { kind: "with", span: this.spanFrom(first), name, arguments: given, body };
        },
      },
    ]);
  });

  /** `(arguments)`, or the bare path of `with cwd "dir"`. */
  private readonly setting: Rule<ast.Argument[]> = this.rule("setting", () => {
    const { partner } = this.peek();
    const pathGoesOn = partner && is(this.tokens[partner.index + 1] ?? partner, T.BinaryOperator);
    const isBarePath = this.peek(0).image === "cwd" && !this.at(T.OpenBrace) && (!this.at(T.OpenParen) || pathGoesOn);
    if (this.lacks((token) => (isBarePath ? startsValue(token) : is(token, T.OpenParen)))) {
      this.halt("`(`", "Write `with name(arguments) { ... }`.");
      return [];
    }
    return this.OR<ast.Argument[]>([
      {
        GATE: () => !isBarePath,
        IGNORE_AMBIGUITIES: true,
        ALT: () => {
          const open = this.take(T.OpenParen);
          const given = this.commaSeparated(() => this.argument());
          this.closeArguments(open);
          return given;
        },
      },
      {
        ALT: () => {
          const value = this.SUBRULE(this.expression);
          return [{ span: value.span, name: undefined, value }];
        },
      },
    ]);
  });

  private readonly bindings: Rule<ast.Binding[]> = this.rule("bindings", () => {
    const open = this.expect(
      T.OpenBrace,
      "Write the settings in braces, and then the block: `{ NAME: value } { ... }`.",
    );
    const bindings = this.commaSeparated(() => {
      const name = this.word("a name");
      const separator = this.OPTION(() =>
        this.OR([{ ALT: () => this.take(T.Colon) }, { ALT: () => this.take(T.Assign) }]),
      );
      if (!separator) this.halt("`:`", "A setting is written `name: value`.");
      return { name, value: this.SUBRULE(this.expression) };
    }, true);
    this.close(open, T.CloseBrace, "a name or `}`", "The name of a setting takes no quotes.");
    return bindings;
  });
}
