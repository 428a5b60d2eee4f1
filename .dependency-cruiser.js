// Who may import whom. docs/architecture.md gives the reasons; `npm run lint:imports` checks it, types included.

/** Each part may import itself and the parts that are listed for it. */
const LAYERS = {
  "compiler/": {
    diagnostics: [],
    syntax: ["diagnostics"],
    types: [],
    modules: ["diagnostics", "syntax"],
    ir: ["types"],
    check: ["diagnostics", "syntax", "types", "modules", "ir"],
    lint: ["diagnostics", "syntax", "types", "modules", "ir", "check/state"],
    lower: ["types", "ir"],
    optimise: ["types", "ir"],
  },
  "targets/": {
    shell: [],
    bash: ["shell"],
    posix: ["shell"],
    plan: ["shell"],
    emit: ["shell", "plan"],
    link: ["shell", "plan", "emit"],
    awk: ["plan", "emit/regex"],
  },
};

const COMPILER_ENTRY_POINTS = [
  "^compiler/(index|source|host|library|graph|unreachable)\\.ts$",
  "^compiler/(syntax|types|diagnostics)/index\\.ts$",
  "^targets/(generate|prelude)\\.ts$",
];

/** Constructs nest, so the files within each of these groups call each other. */
const NESTING = [
  "^compiler/check/(expressions|statements|builtins)/",
  "^targets/emit/(values|control|processes)/",
  "^targets/awk/emit/",
  "^tools/format/(expressions|statements)\\.ts$",
];

const forbid = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });
const anyOf = (names) => `(${names.join("|")})`;

export default {
  forbidden: [
    forbid("resolves", "The file does not exist.", {}, { couldNotResolve: true }),
    forbid(
      "core-is-pure",
      "The core reaches the machine only through a Host.",
      { path: "^(compiler|targets|runtime-prelude)/" },
      { dependencyTypes: ["core"] },
    ),
    ...["compiler", "targets", "runtime-prelude", "tools"].map((folder, at, order) =>
      forbid(
        `${folder}-imports-one-way`,
        "Imports point one way: tools -> runtime-prelude -> targets -> compiler.",
        { path: `^${folder}/` },
        { path: `^${anyOf([...order.slice(at + 1), "scripts", "tests", "bench"])}/` },
      ),
    ),
    ...Object.entries(LAYERS).flatMap(([top, parts]) =>
      Object.entries(parts).map(([part, below]) =>
        forbid(
          `${part}-stays-in-its-stage`,
          `Of the folders in ${top} it may import only: ${[part, ...below].join(", ")}.`,
          { path: `^${top}${part}/` },
          { path: `^${top}[^/]+/`, pathNot: `^${top}${anyOf([part, ...below])}/` },
        ),
      ),
    ),
    forbid(
      "targets-see-only-the-ir",
      "The back half knows nothing of syntax or checking.",
      { path: "^targets/" },
      { path: "^compiler/[^/]+/", pathNot: "^compiler/(ir|types)/" },
    ),
    forbid(
      "state-imports-no-logic",
      "The state of the checker, and of the emitter, imports nothing else of it.",
      { path: "^(compiler/check|targets/emit)/state/" },
      { path: "^$1/", pathNot: "^$1/state/" },
    ),
    forbid(
      "tools-use-entry-points",
      "Export what a tool needs from one of the entry points.",
      { path: "^tools/" },
      { path: "^(compiler|targets)/", pathNot: COMPILER_ENTRY_POINTS },
    ),
    forbid("nothing-imports-a-command", "What commands share is in tools/cli.", {}, { path: "^tools/bin/" }),
    forbid("no-cycle", "Only constructs that nest may import each other.", { pathNot: NESTING }, { circular: true }),
  ],
  options: {
    doNotFollow: { path: ["node_modules", "\\.generated\\.ts$"] },
    tsPreCompilationDeps: true,
    moduleSystems: ["es6"],
    skipAnalysisNotInRules: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "types", "default"] },
  },
};
