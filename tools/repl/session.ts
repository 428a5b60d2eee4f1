/** What a session knows, and how an entry changes it. Each statement is compiled and run by itself, once. */
import { join } from "node:path";
import type { Diagnostic } from "../../compiler/diagnostics/index.js";
import type { Host } from "../../compiler/host.js";
import { textOf, type Span } from "../../compiler/source.js";
import { decodeSource, namesBoundBy, survey, type ast } from "../../compiler/syntax/index.js";
import { isContainer, present, show, type Type } from "../../compiler/types/index.js";
import { EXIT } from "../cli/exit.js";
import { printDiagnostics } from "../cli/report.js";
import { writeError } from "../cli/streams.js";
import { hasErrors } from "../host/embedded-compiler.js";
import { nodeHost, realPath } from "../host/node-host.js";
import { targetOf } from "../editing/syntax-nodes.js";
import { check, type Checked } from "./check.js";
import { parseEntry, valueIn } from "./entries.js";
import { Globals } from "./globals.js";
import { PREFIX, ReplLibrary } from "./runtime.js";
import type { Outcome, Shell } from "./shell.js";
import {
  driverOf,
  holdsFunction,
  letOf,
  namesDeclaredIn,
  statementOf,
  stepOf,
  type Plan,
  type Step,
  type Variable,
} from "./step.js";

export type Result = Omit<Outcome, "kept">;

const DONE: Result = { status: EXIT.ok, exits: false };
const REFUSED: Result = { status: EXIT.refused, exits: false };
const HELD = `${PREFIX}value`;

interface Attempt {
  readonly plan: Plan;
  readonly step: Step;
  readonly checked: Checked;
}

export class Session {
  readonly variables = new Map<string, Variable>();
  /** The session's own declarations come first, then each imported file. */
  trees: readonly ast.Program[] = [];
  private declarations: readonly ast.Declaration[] = [];
  private witnesses: ast.FunctionDeclaration[] = [];
  private host = rememberingHost();
  private readonly library = new ReplLibrary();
  private readonly globals = new Globals(this.variables, this.library);
  /** Whether shell code has run, which may have defined functions. */
  private hasUsedShell = false;
  private entryCount = 0;
  private stepCount = 0;

  constructor(private readonly shell: Shell) {}

  async evaluate(text: string): Promise<Result> {
    const name = `<entry ${(this.entryCount += 1)}>`;
    const decoded = decodeSource(join(this.shell.directory, name), name, text);
    const entry = hasErrors(decoded.diagnostics) ? undefined : parseEntry(decoded.source);
    printDiagnostics((entry ?? decoded).diagnostics);
    if (!entry || hasErrors(entry.diagnostics)) return REFUSED;
    if (entry.declarations.length > 0 && !this.define(entry.declarations)) return REFUSED;
    for (const statement of entry.statements) {
      const result = await this.runStatement(statement);
      if (result.status !== 0 || result.ending) return result;
    }
    return DONE;
  }

  /** Adds the declarations, each in place of an earlier one of its name, unless that gives an error. */
  private define(added: readonly ast.Declaration[]): boolean {
    const misplaced = added.find(({ kind }) => kind === "task" || kind === "test");
    if (misplaced) {
      const command = misplaced.kind === "task" ? "sh2 do" : "sh2 test";
      writeError(`A ${misplaced.kind} belongs in a file. Run it with \`${command}\`.\n`);
      return false;
    }
    const replaced = new Set(added.map(identityOf));
    const declarations = [...this.declarations.filter((each) => !replaced.has(identityOf(each))), ...added];
    const host = added.some(({ kind }) => kind === "import") ? rememberingHost() : this.host;
    const defined = new Set(
      [...this.trees.slice(1).flatMap((tree) => tree.declarations), ...declarations].map(identityOf),
    );
    const shared = [...this.globals.shared, ...this.globals.namedBy(added)].filter(
      (name) => !defined.has(`value ${name}`),
    );
    const checkWith = (witnesses: readonly ast.FunctionDeclaration[]): Checked =>
      this.check([...declarations, ...witnesses], this.driver(witnesses), host, shared);

    const checked = checkWith([]);
    report(checked, (span) => span.source === added[0]?.span.source);
    if (hasErrors(checked.diagnostics)) return false;
    if (this.witnesses.length > 0 && hasErrors(checkWith(this.witnesses).diagnostics)) {
      this.forget([...this.variables.values()].filter(({ witness }) => witness));
      this.witnesses = [];
    }
    [this.declarations, this.host, this.trees] = [declarations, host, checked.trees];
    this.globals.shared = new Set(shared);
    return true;
  }

  private check(
    declarations: readonly ast.Declaration[],
    driver: string,
    host = this.host,
    shared: Iterable<string> = this.globals.shared,
  ): Checked {
    const { globals, library } = this;
    return check(
      [...globals.declarationsOf(shared), ...declarations],
      driver,
      { ...host, adapt: globals.adapt },
      library,
    );
  }

  private forget(variables: readonly Variable[]): void {
    for (const { name } of variables) {
      this.variables.delete(name);
      writeError(`\`${name}\` is gone: it held a function from code that has been defined anew. Declare it again.\n`);
    }
  }

  private async runStatement(statement: ast.Statement): Promise<Result> {
    if (statement.kind !== "let" || !readsWhatItDeclares(statement)) return this.runStep(statement);
    // A name can be declared again, but no one function can hold both the old variable and the new.
    const first = await this.runStep(letOf(HELD, statement.value, statement.type));
    if (first.status !== 0 || first.ending) return first;
    const value: ast.Name = { kind: "name", text: HELD, span: statement.value.span };
    try {
      return await this.runStep({ ...statement, value });
    } finally {
      this.variables.delete(HELD);
    }
  }

  private async runStep(statement: ast.Statement): Promise<Result> {
    const prepared = this.prepare(statement);
    const savers = this.globals.saversOf(prepared.checked.usedGlobals());
    const { plan, step, checked } = savers.length > 0 ? this.attempt({ ...prepared.plan, savers }) : prepared;
    const globals = checked.usedGlobals();
    const stale = plan.loads.filter(({ name, witness }) => {
      const type = typeOf(checked, step.loadedAt.get(name));
      return witness && type && checked.layoutOf(type) !== witness.layout;
    });
    this.forget(stale);
    if (stale.length > 0) return REFUSED;
    const { source, start, end } = plan.span;
    report(checked, (span) => span.source === source && span.start >= start && span.end <= end);
    const program = checked.lower();
    if (!program) return REFUSED;

    const outcome = await this.shell.run(program);
    this.hasUsedShell ||= survey(blockOf(statement), []).usesShell;
    this.globals.keep(globals, outcome.kept);
    const before = new Map(this.variables);
    for (const [name, file] of outcome.kept) {
      const type = typeOf(checked, step.savedAt.get(name));
      if (!type) continue;
      const annotation = plan.changes.includes(name) ? this.variables.get(name)?.annotation : annotationIn(statement);
      const witness = holdsFunction(type) ? { name: plan.name, layout: checked.layoutOf(type) } : undefined;
      this.variables.set(name, { name, type, annotation, file, witness });
    }
    if (plan.returns.some((name) => outcome.kept.has(name))) this.witnesses.push(step.declaration);
    return plan.declares.some((name) => this.globals.shared.has(name)) && !this.stillFits(before) ? REFUSED : outcome;
  }

  /** A variable that functions use has been declared again. If they cannot take its new type, it stays as it was. */
  private stillFits(before: ReadonlyMap<string, Variable>): boolean {
    const changed = [...this.globals.shared].filter((name) => this.variables.get(name) !== before.get(name));
    const holdsNoFunction = changed.every((name) => !this.variables.get(name)?.witness);
    if (holdsNoFunction && !hasErrors(this.check(this.declarations, this.driver([])).diagnostics)) return true;
    for (const variable of changed.flatMap((name) => before.get(name) ?? [])) {
      this.variables.set(variable.name, variable);
      writeError(`\`${variable.name}\` keeps its old value: a function that uses it cannot take the new one.\n`);
    }
    return false;
  }

  /** The checker decides what the statement declares and whether it has a value, so the plan is checked as it grows. */
  private prepare(statement: ast.Statement): Attempt {
    const facts = survey(blockOf(statement), []);
    // `export("n")` and shell code name variables inside strings.
    const named = new Set([...facts.names, ...textOf(statement.span).split(/\W+/)]);
    const loads = [...this.variables.values()].filter(({ name }) => named.has(name) && !this.globals.shared.has(name));
    const name = `${PREFIX}step_${(this.stepCount += 1)}`;
    let attempt = this.attempt({ name, span: statement.span, body: [statement], loads, ...NOTHING_SAVED });
    const revise = (changes: Partial<Plan>): void => void (attempt = this.attempt({ ...attempt.plan, ...changes }));

    const redeclared = attempt.checked.diagnostics.flatMap(({ code, span }) =>
      code === "redeclared" ? [textOf(span)] : [],
    );
    if (redeclared.length > 0) revise({ loads: loads.filter((each) => !redeclared.includes(each.name)) });
    const value = this.valueOf(statement, attempt);
    if (value) revise({ span: value.node.span, body: showing(value.node, value.type) });
    if (hasErrors(attempt.checked.diagnostics)) return attempt;

    const changes = attempt.plan.loads
      .filter(({ name, witness }) => facts.assigned.has(name) || (facts.usesShell && !witness))
      .map(({ name }) => name);
    const candidates = namesDeclaredIn(statement).filter((name) => !changes.includes(name));
    if (changes.length + candidates.length === 0) return attempt;
    revise({ changes, declares: candidates });
    const { step, checked } = attempt;
    const savedType = (name: string): Type | undefined => typeOf(checked, step.savedAt.get(name));
    const isFaulty = (name: string): boolean =>
      checked.diagnostics.some(({ span }) => span.source === step.savedAt.get(name)?.source);
    const declares = candidates.filter((name) => savedType(name) && !isFaulty(name));
    const returns = [...declares, ...changes].filter((name) => [savedType(name) ?? []].flat().some(holdsFunction));
    if (declares.length < candidates.length || returns.length > 0) revise({ declares, returns });
    return attempt;
  }

  /** The expression to print, if the statement is one or has no meaning other than as one. */
  private valueOf(statement: ast.Statement, tried: Attempt): { node: ast.Expression; type: Type } | undefined {
    const { checked, plan } = tried;
    const asValue = (node: ast.Expression | undefined) => {
      const type = node && typeOf(this.attempt({ ...plan, body: [letOf("_", node)] }).checked, node.span);
      return type && { node, type };
    };
    if (statement.kind === "expression") {
      const node = statement.expression;
      const type = typeOf(checked, node.span);
      if (type?.kind !== "void") return type && { node, type };
      return dropsValue(node, checked) ? asValue(node) : undefined;
    }
    const sides = statement.kind === "chain" ? [statement.first, ...statement.rest.map((each) => each.statement)] : [];
    const isLogic = sides.length > 0 && sides.every(({ span }) => checked.typeAt(span)?.kind === "bool");
    if (!isLogic && !checked.diagnostics.some(({ code }) => code === "no-effect")) return undefined;
    return asValue(valueIn({ ...statement.span.source, text: textOf(statement.span) })?.expression);
  }

  private attempt(plan: Plan): Attempt {
    const step = stepOf(plan, this.library);
    const declarations = [...this.declarations, ...this.witnesses, step.declaration];
    return { plan, step, checked: this.check(declarations, this.driver(this.witnesses, plan)) };
  }

  private driver(witnesses: readonly ast.FunctionDeclaration[], plan?: Plan): string {
    const names = witnesses.map(({ name }) => name.text);
    return driverOf(names, plan, this.hasUsedShell);
  }
}

const NOTHING_SAVED = { declares: [], changes: [], returns: [], savers: [] };

/** Undefined also where there is no value, as after an error or a certain failure. */
function typeOf(checked: Checked, span: Span | undefined): Type | undefined {
  const type = span && checked.typeAt(span);
  return type?.kind === "never" ? undefined : type;
}

/** As a statement, an expression that chooses between values gives none, though its parts do. */
function dropsValue(node: ast.Expression, checked: Checked): boolean {
  const hasValue = (part: ast.Expression): boolean =>
    (typeOf(checked, part.span)?.kind ?? "void") !== "void" || dropsValue(part, checked);
  if (node.kind === "parenthesized") return hasValue(node.inner);
  if (node.kind === "case-expression") return node.arms.some(({ body }) => hasValue(body));
  if (node.kind === "if-expression") return node.branches.some(({ value }) => hasValue(value));
  if (node.kind === "binary" && node.operator === "|>") return dropsValue(node.right, checked);
  if (node.kind === "binary") return hasValue(node.left) && checked.typeAt(node.right.span)?.kind !== "void";
  const callee = node.kind === "call" ? checked.typeAt(node.callee.span) : undefined;
  return !!callee && checked.givesResult(callee);
}

/** Every error, but only the warnings about what was just typed. */
function report({ diagnostics }: Checked, isNew: (span: Span) => boolean): void {
  const withoutOwnNotes = (diagnostic: Diagnostic): Diagnostic => ({
    ...diagnostic,
    notes: diagnostic.notes?.filter(({ span }) => span.source.name !== "<repl>"),
  });
  printDiagnostics(
    diagnostics.filter(({ severity, span }) => severity === "error" || isNew(span)).map(withoutOwnNotes),
  );
}

function showing(node: ast.Expression, type: Type): ast.Statement[] {
  const call = (text: string): ast.Statement => ({ ...statementOf(text), span: node.span });
  if (holdsFunction(type)) return [letOf("_", node), call(`repl__show("<${show(type)}>")`)];
  const isData = isContainer(present(type)) || type.kind === "json";
  const shower = isData ? "repl__show_data" : type.kind === "optional" ? "repl__show_optional" : "repl__show";
  return [letOf(`${PREFIX}shown`, node), call(`${shower}(${PREFIX}shown)`)];
}

const blockOf = (statement: ast.Statement): ast.Block => ({
  kind: "block",
  span: statement.span,
  statements: [statement],
});

function readsWhatItDeclares({ target, value }: ast.Let): boolean {
  const { names } = survey(value, []);
  return namesBoundBy(target).some(({ text }) => names.has(text));
}

function annotationIn(statement: ast.Statement): ast.TypeNode | undefined {
  return statement.kind === "let" && statement.target.kind === "name" ? statement.type : undefined;
}

function identityOf(declaration: ast.Declaration): string {
  if (declaration.kind === "test") return "test";
  if (declaration.kind !== "import")
    return `${declaration.kind === "type" ? "type" : "value"} ${declaration.name.text}`;
  return declaration.alias ? `alias ${declaration.alias.text}` : `import ${targetOf(declaration)}`;
}

/** Reads each file once, so that editing one changes nothing until an `import` is entered again. */
function rememberingHost(): Host {
  const contents = new Map<string, ReturnType<Host["readFile"]>>();
  const readFile: Host["readFile"] = (path) => {
    if (!contents.has(path)) contents.set(path, nodeHost.readFile(path));
    return contents.get(path);
  };
  return { readFile, realPath };
}
