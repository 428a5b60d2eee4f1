/** The grammar of statements. */
import type { IOrAlt } from "chevrotain";
import {
  bareBlock,
  bareCommand,
  foreignKeyword,
  invalidTarget,
  misplacedEachLine,
  missingSet,
  nestedDeclaration,
  reservedWord,
} from "../../diagnostics/catalogue/syntax.js";
import { FOREIGN_LET } from "../../diagnostics/habits/words.js";
import { textOf } from "../../source.js";
import type * as ast from "../ast.js";
import * as T from "../tokens.js";
import { is, type Token } from "../tokens.js";
import { roleInDeclaration, roleInStage, roleInStatement, startsStatement, startsValue } from "./context.js";
import { ControlGrammar } from "./control.js";
import type { Rule } from "./recovery.js";

type Stage = ast.Pipeline["stages"][number];

const LOCAL_ALTERNATIVES = new Map([
  ["const", "let name = value"],
  ["func", "let name = func(x) { ... }"],
]);

export function startsItem(token: Token): boolean {
  return startsStatement(token) || is(token, T.Import) || is(token, T.Attribute);
}

function isAssignable(target: ast.Expression): boolean {
  let root = target;
  while ((root.kind === "field" && !root.optional) || root.kind === "index") root = root.subject;
  return root.kind === "name" || root.kind === "env" || root.kind === "invalid";
}

export abstract class StatementGrammar extends ControlGrammar {
  protected abstract readonly declaration: Rule<ast.Declaration>;

  protected readonly block: Rule<ast.Block> = this.rule("block", () => {
    const open = this.openBody();
    if (!open) return { kind: "block", span: this.spanFrom(this.peek()), statements: [] };
    return this.blockAfter(open);
  });

  private blockAfter(open: Token): ast.Block {
    const statements: ast.Statement[] = [];
    const ends = (token: Token): boolean => this.endsBody(open, token);
    this.descend();
    this.synchronize("a statement", startsItem, ends);
    this.MANY({
      GATE: () => !ends(this.peek()),
      DEF: () => {
        this.classify(roleInDeclaration);
        statements.push(this.OR(this.blockItems));
        this.synchronize("a statement", startsItem, ends);
      },
    });
    this.ascend();
    this.closeBody(open);
    return { kind: "block", span: this.spanFrom(open), statements };
  }

  private readonly blockItems: IOrAlt<ast.Statement>[] = [
    { ALT: () => this.SUBRULE(this.statement) },
    {
      ALT: () => {
        const first = this.peek();
        if (is(this.peek(2), T.Assign)) this.report(reservedWord(this.spanOf(first), first.image));
        this.report(nestedDeclaration(this.spanOf(first), first.image, LOCAL_ALTERNATIVES.get(first.image)));
        this.SUBRULE(this.declaration);
        return { kind: "invalid", span: this.spanFrom(first) };
      },
    },
  ];

  protected readonly statement: Rule<ast.Statement> = this.rule("statement", () => {
    const start = this.peek();
    const first = this.simpleStatement();
    const rest: ast.Chain["rest"][number][] = [];
    this.MANY(() => {
      const operator = this.take(T.ChainOperator).image === "&&" ? "&&" : "||";
      rest.push({ operator, statement: this.SUBRULE(this.chainedStatement) });
    });
    return rest.length === 0 ? first : { kind: "chain", span: this.spanFrom(start), first, rest };
  });

  private readonly chainedStatement: Rule<ast.Statement> = this.rule("chainedStatement", () => this.simpleStatement());

  private simpleStatement(): ast.Statement {
    if (this.lacks(startsStatement)) return this.missing("a statement");
    const first = this.peek();
    if (is(this.peek(2), T.Assign) && is(first, T.Word) && ![T.Name, T.Let, T.SetKeyword].includes(first.tokenType)) {
      this.report(reservedWord(this.spanOf(first), first.image));
    }
    this.classify(roleInStatement);
    return this.OR(this.statements);
  }

  private readonly statements: IOrAlt<ast.Statement>[] = [
    { ALT: () => this.SUBRULE(this.letStatement) },
    { ALT: () => this.SUBRULE(this.setStatement) },
    { ALT: () => this.SUBRULE(this.ifStatement) },
    { ALT: () => this.SUBRULE(this.whileLoop) },
    { ALT: () => this.SUBRULE(this.forLoop) },
    { ALT: () => this.SUBRULE(this.parallelLoop) },
    { ALT: () => this.SUBRULE(this.caseStatement) },
    { ALT: () => this.SUBRULE(this.tryStatement) },
    { ALT: () => this.SUBRULE(this.withStatement) },
    { ALT: () => this.SUBRULE(this.spawn) },
    { ALT: () => this.SUBRULE(this.rawShell) },
    { ALT: () => this.jump(this.take(T.JumpStatement)) },
    {
      ALT: () => {
        const keyword = this.take(T.BlockKeyword);
        const body = this.SUBRULE(this.block);
        return { kind: keyword.image as ast.BlockStatement["kind"], span: this.spanFrom(keyword), body };
      },
    },
    { ALT: () => this.SUBRULE(this.pipelineOrExpression) },
  ];

  private readonly letStatement: Rule<ast.Let> = this.rule("letStatement", () => {
    const first = this.take(T.Let);
    const variable = (): ast.NamePattern => {
      const name = this.name("a variable's name");
      return { kind: "name", span: name.span, name };
    };
    const target =
      this.RECORDING_PHASE || this.at(T.OpenBracket) || this.at(T.OpenBrace)
        ? this.OR<ast.Let["target"]>([
            { ALT: () => this.SUBRULE(this.listPattern) },
            { ALT: () => this.SUBRULE(this.recordPattern) },
            { ALT: variable },
          ])
        : variable();
    const type = this.annotation();
    this.expect(T.Assign, "A variable is declared with its value: `let name = value`.");
    const value = this.SUBRULE(this.expression);
    return { kind: "let", span: this.spanFrom(first), target, type, value };
  });

  private readonly setStatement: Rule<ast.Assign> = this.rule("setStatement", () => {
    const first = this.take(T.SetKeyword);
    if (this.at(T.Word) && !this.at(T.Name) && is(this.peek(2), T.AssignOperator)) {
      this.report(reservedWord(this.spanOf(this.peek()), this.peek().image));
    }
    return this.assignment(first, this.SUBRULE(this.operand));
  });

  private assignment(first: Token, target: ast.Expression): ast.Assign {
    const hasKeyword = is(first, T.SetKeyword);
    const token = this.expect(T.AssignOperator, "An assignment is written `set name = value`.");
    const operator = (token?.image ?? "=") as ast.AssignOperator;
    this.ACTION(() => {
      if (!isAssignable(target)) this.report(invalidTarget(target.span));
      else if (!hasKeyword && (target.kind !== "name" || operator !== "=")) {
        this.report(missingSet(target.span, textOf(target.span)));
      }
    });
    const value = this.SUBRULE(this.expression);
    return { kind: "assign", span: this.spanFrom(first), hasKeyword, target, operator, value };
  }

  private readonly spawn: Rule<ast.Spawn> = this.rule("spawn", () => {
    const first = this.take(T.Spawn);
    const { partner } = this.peek();
    const isBlock = this.at(T.OpenBrace) && !(partner && this.tokens[partner.index + 1]?.tokenType === T.Bar);
    const body = this.OR<ast.Spawn["body"]>([
      { GATE: () => isBlock, ALT: () => this.SUBRULE(this.block) },
      {
        ALT: () => {
          this.descend();
          const statement = this.SUBRULE(this.statement);
          this.ascend();
          return statement;
        },
      },
    ]);
    return { kind: "spawn", span: this.spanFrom(first), body };
  });

  private readonly rawShell: Rule<ast.RawShell> = this.rule("rawShell", () => {
    const first = this.take(T.Sh);
    const open = this.take(T.OpenBrace);
    const lines = this.commaSeparated(() => this.string("shell"));
    const wanted = lines.length === 0 || is(this.peek(0), T.Comma) ? "a plain string or `}`" : undefined;
    this.close(open, T.CloseBrace, wanted, 'Each line of shell is a string: `sh { "first", "second" }`.');
    return { kind: "sh", span: this.spanFrom(first), lines };
  });

  /** These start alike, and only the token after the first expression tells them apart. */
  private readonly pipelineOrExpression: Rule<ast.Statement> = this.rule("pipelineOrExpression", () => {
    const first = this.peek();
    const hasKeyword = this.OPTION(() => this.take(T.Pipe)) !== undefined;
    const head = this.SUBRULE(this.stage);
    const stages = [head];
    this.MANY(() => {
      this.take(T.Bar);
      stages.push(this.SUBRULE1(this.stage));
    });
    if (
      !this.RECORDING_PHASE &&
      (hasKeyword || stages.length > 1 || head.kind === "block" || head.kind === "each_line")
    ) {
      this.checkStages(first, stages, hasKeyword);
      return { kind: "pipeline", span: this.spanFrom(first), hasKeyword, stages };
    }
    const expression = head as ast.Expression;
    if (expression.kind === "name") this.refuseShellCommand(expression);
    return (
      this.OPTION1(() => this.assignment(first, expression)) ?? { kind: "expression", span: head.span, expression }
    );
  });

  /** A pipeline that is an expression, from its `pipe` or after its `head`. It binds more tightly than any operator. */
  protected readonly pipelineValue: Rule<ast.Pipeline, [first: Token, head: ast.Expression | undefined]> = this.rule(
    "pipelineValue",
    (first = this.peek(), head) => {
      this.isInStage = true;
      const hasKeyword = this.OPTION(() => this.take(T.Pipe)) !== undefined;
      const stages = [head ?? this.stageOfValue(0)];
      this.MANY(() => {
        this.take(T.Bar);
        stages.push(this.stageOfValue(1));
      });
      this.isInStage = false;
      return { kind: "pipeline", span: this.spanFrom(first), hasKeyword, stages };
    },
  );

  private stageOfValue(index: number): Stage {
    if (this.atWord("each_line"))
      this.halt("a command", "A pipeline that ends in `each_line` is a statement of its own.");
    this.classify(roleInStage);
    return this.at(T.OpenStage) ? this.subrule(index, this.blockStage) : this.subrule(index, this.operand);
  }

  /** A lone name does nothing, so one with more words on its line is a habit from another language. */
  private refuseShellCommand({ text, span }: ast.Name): void {
    const next = this.peek();
    if (next.startsLine || ![T.Name, T.Text, T.Template, T.Numeral, T.Dollar].includes(next.tokenType)) return;
    this.report(FOREIGN_LET.includes(text) ? foreignKeyword(span, text, "let") : bareCommand(span, text));
    this.halt("`(`");
  }

  private checkStages(first: Token, stages: readonly Stage[], hasKeyword: boolean): void {
    const early = stages.find((stage, at) => stage.kind === "each_line" && (at === 0 || at < stages.length - 1));
    if (early)
      this.report(misplacedEachLine(this.problems.span(early.span.start, early.span.start + "each_line".length)));
    else if (stages.length > 1) return;
    else if (hasKeyword) this.halt("`|`", "A pipeline has at least two stages.");
    else this.report(bareBlock(this.spanOf(first)));
  }

  private readonly stage: Rule<Stage> = this.rule("stage", () => {
    if (this.lacks(startsValue)) return this.missing("a command");
    this.classify(roleInStage);
    return this.OR(this.stages);
  });

  private readonly stages: IOrAlt<Stage>[] = [
    { ALT: () => this.SUBRULE(this.expression, { ARGS: ["statement"] }) },
    { ALT: () => this.SUBRULE(this.blockStage) },
    {
      ALT: () => {
        const first = this.take(T.EachLine);
        const name = this.name("a name for each line");
        const body = this.SUBRULE(this.block);
        return { kind: "each_line", span: this.spanFrom(first), name, body };
      },
    },
  ];

  protected readonly blockStage: Rule<ast.Block> = this.rule("blockStage", () =>
    this.blockAfter(this.take(T.OpenStage)),
  );
}
