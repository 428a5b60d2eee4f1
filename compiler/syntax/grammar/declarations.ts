/** The grammar of a file and its declarations, which completes the parser. */
import type { IOrAlt } from "chevrotain";
import { misplacedAttribute } from "../../diagnostics/catalogue/parameters.js";
import { foreignKeyword, libraryOnly, topLevelStatement } from "../../diagnostics/catalogue/syntax.js";
import { FOREIGN_FUNC } from "../../diagnostics/habits/words.js";
import type * as ast from "../ast.js";

import type { TokenStream } from "../lexer.js";
import type { Problems } from "../problems.js";
import * as T from "../tokens.js";
import { is, retype, type Token } from "../tokens.js";
import { hasEntryPoint, roleInDeclaration, roleInLibrary, roleOfTopLevelLet } from "./context.js";
import { installLookahead } from "./lookahead.js";
import type { ParseOptions, Rule } from "./recovery.js";
import { startsItem, StatementGrammar } from "./statements.js";

export interface TopLevel {
  readonly declarations: ast.Declaration[];
  readonly statements: ast.Statement[];
}

function isEnd(token: Token): boolean {
  return is(token, T.End);
}

export class Sh2Parser extends StatementGrammar {
  /** Only the tests have Chevrotain analyse and validate the grammar; see `lookahead.ts`. */
  constructor({ analyse = false } = {}) {
    super();
    if (analyse) this.performSelfAnalysis();
    else installLookahead(this);
  }

  read(stream: TokenStream, problems: Problems, options: ParseOptions): TopLevel {
    const found: TopLevel = { declarations: [], statements: [] };
    this.load(stream, problems, options);
    if (options.library)
      for (const token of stream.tokens) retype(token, roleInLibrary(stream.tokens, token) ?? token.tokenType);
    try {
      this.file(found);
    } catch (thrown) {
      if (!(thrown instanceof RangeError)) throw thrown;
      this.refuseNesting();
    } finally {
      this.unload();
    }
    return found;
  }

  private readonly file: Rule<void, [TopLevel]> = this.rule("file", (found = { declarations: [], statements: [] }) => {
    const wanted = this.options.snippet ? "a statement" : "a declaration such as `func`";
    // One misplaced `}` turns the rest of a function into top-level statements, so a run of them is one error.
    let inStrayRun = false;
    // In a snippet with no `main` of its own, `let` is a statement of the one that it gets.
    const hasGlobals = !this.options.snippet || hasEntryPoint(this.tokens);
    const items: IOrAlt<void>[] = [
      {
        ALT: () => {
          found.declarations.push(this.SUBRULE(this.declaration));
          inStrayRun = false;
        },
      },
      {
        ALT: () => {
          if (!this.options.snippet && !inStrayRun) this.reportStray(this.peek());
          inStrayRun = !this.options.snippet;
          found.statements.push(this.SUBRULE(this.statement));
        },
      },
    ];
    // A surplus `}` after an error is most likely a result of it.
    const starts = (token: Token): boolean => startsItem(token) || (this.problems.hasErrors && is(token, T.CloseBrace));
    const moveOn = (): void => {
      this.synchronize(wanted, starts, isEnd);
      while (this.at(T.CloseBrace)) {
        this.SKIP_TOKEN();
        this.synchronize(wanted, starts, isEnd);
      }
    };
    moveOn();
    this.MANY(() => {
      this.classify(!this.options.snippet && this.at(T.Func) ? () => T.NamedFunc : roleInDeclaration);
      if (hasGlobals && !inStrayRun) this.classify(roleOfTopLevelLet);
      this.OR(items);
      moveOn();
    });
    this.take(T.End);
  });

  private reportStray(token: Token): void {
    const isFunction = FOREIGN_FUNC.includes(token.image) && is(this.peek(2), T.Name);
    const span = this.spanOf(token);
    this.report(isFunction ? foreignKeyword(span, token.image, "func") : topLevelStatement(span, is(token, T.Let)));
  }

  protected readonly declaration: Rule<ast.Declaration> = this.rule("declaration", () => this.OR(this.declarations));

  private readonly declarations: IOrAlt<ast.Declaration>[] = [
    { ALT: () => this.SUBRULE(this.importDeclaration) },
    { ALT: () => this.SUBRULE(this.functionDeclaration) },
    { ALT: () => this.SUBRULE(this.typeAlias) },
    { ALT: () => this.SUBRULE(this.constant) },
    { ALT: () => this.SUBRULE(this.globalVariable) },
    { ALT: () => this.SUBRULE(this.task) },
    { ALT: () => this.SUBRULE(this.test) },
    { ALT: () => this.SUBRULE(this.attributed) },
  ];

  /** `@version(...)` and the declaration after it. */
  private readonly attributed: Rule<ast.Declaration> = this.rule("attributed", () => {
    const first = this.peek();
    const attribute = this.SUBRULE(this.attribute);
    const attributes = [attribute];
    this.MANY(() => attributes.push(this.SUBRULE1(this.attribute)));
    if (this.lacks((token) => !!roleInDeclaration(this.tokens, token))) {
      const { span } = this.missing("`func main` or a task");
      return {
        kind: "const",
        span,
        doc: undefined,
        name: { text: "", span },
        type: undefined,
        value: { kind: "invalid", span },
      };
    }
    this.classify(roleInDeclaration);
    const declaration = this.SUBRULE(this.declaration);
    if (declaration.kind === "task" || (declaration.kind === "function" && declaration.name.text === "main")) {
      return { ...declaration, span: this.spanFrom(first), doc: this.docAbove(first) ?? declaration.doc, attributes };
    }
    this.ACTION(() => this.report(misplacedAttribute(attribute.span, attribute.name.text)));
    return declaration;
  });

  private readonly importDeclaration: Rule<ast.Import> = this.rule("importDeclaration", () => {
    const first = this.take(T.Import);
    const path = this.string();
    const alias = this.OPTION(() => {
      this.take(T.As);
      return this.name("a name for the imported file");
    });
    return { kind: "import", span: this.spanFrom(first), path, alias };
  });

  private readonly functionDeclaration: Rule<ast.FunctionDeclaration> = this.rule("functionDeclaration", () => {
    const first = this.peek();
    const modifier = this.OR<ast.FunctionDeclaration["modifier"]>([
      { ALT: () => void this.take(T.NamedFunc) },
      {
        ALT: () => {
          this.take(T.Modifier);
          this.take(T.Func);
          if (first.image === "export") return "export";
          if (!this.options.library) this.report(libraryOnly(this.spanOf(first), first.image, "Write a plain `func`."));
          return first.image === "native" ? "native" : "inline";
        },
      },
    ]);
    const name = this.name("the function's name", 0, this.options.library);
    const parameters = this.parameters(
      this.expect(T.OpenParen, "Even a function without parameters has `()`."),
      name.text === "main",
    );
    if (this.at(T.Colon)) this.halt("`->` or `{`", "A result's type follows an arrow: `func f() -> int`.");
    const result = this.resultType();
    const isNative = modifier === "native";
    const fails =
      this.OPTION({ GATE: () => isNative && this.atWord("fails"), DEF: () => this.take(T.Name) }) !== undefined;
    const body = isNative ? undefined : this.SUBRULE(this.block);
    const doc = this.docAbove(first);
    return { kind: "function", span: this.spanFrom(first), doc, modifier, name, parameters, result, fails, body };
  });

  private readonly typeAlias: Rule<ast.TypeAlias> = this.rule("typeAlias", () => {
    const first = this.take(T.Type);
    const name = this.name("the type's name");
    this.expect(T.Assign, "A type is declared as `type Name = { field: string }`.");
    const type = this.SUBRULE(this.type);
    return { kind: "type", span: this.spanFrom(first), doc: this.docAbove(first), name, type };
  });

  private readonly constant: Rule<ast.Constant> = this.rule("constant", () => {
    const first = this.take(T.Const);
    const name = this.name("the constant's name");
    const type = this.annotation();
    this.expect(T.Assign, "A constant is declared as `const NAME = value`.");
    const value = this.SUBRULE(this.expression);
    return { kind: "const", span: this.spanFrom(first), doc: this.docAbove(first), name, type, value };
  });

  private readonly globalVariable: Rule<ast.GlobalVariable> = this.rule("globalVariable", () => {
    const first = this.take(T.GlobalLet);
    const name = this.name("a variable's name");
    const type = this.annotation();
    this.expect(T.Assign, "A variable is declared with its value: `let name = value`.");
    const value = this.SUBRULE(this.expression);
    return { kind: "variable", span: this.spanFrom(first), doc: this.docAbove(first), name, type, value };
  });

  private readonly task: Rule<ast.Task> = this.rule("task", () => {
    const first = this.take(T.Task);
    const name = this.name("the task's name");
    if (this.at(T.Minus)) this.halt("`{`", "A name has only letters, digits and `_`.");
    const parameters = this.OPTION(() => this.parameters(this.take(T.OpenParen), true)) ?? [];
    const needs = this.OPTION1({ GATE: () => this.atWord("needs"), DEF: () => this.SUBRULE(this.needs) }) ?? [];
    const body = this.SUBRULE(this.block);
    return { kind: "task", span: this.spanFrom(first), doc: this.docAbove(first), name, parameters, needs, body };
  });

  private readonly needs: Rule<ast.Identifier[]> = this.rule("needs", () => {
    this.take(T.Name);
    const names = this.commaSeparated(() => this.name("a task's name"));
    if (names.length === 0) this.halt("a task's name");
    if (this.at(T.Name)) this.halt("`,` or `{`", "Put commas between the tasks: `needs build, check`.");
    return names;
  });

  private readonly test: Rule<ast.Test> = this.rule("test", () => {
    const first = this.take(T.Test);
    const title = this.string();
    const body = this.SUBRULE(this.block);
    return { kind: "test", span: this.spanFrom(first), title, body };
  });
}
