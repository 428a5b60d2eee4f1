/** Finds the functions that a program exports, and refuses those that the shell cannot have. */
import { duplicateName } from "../diagnostics/catalogue/names.js";
import { badExport } from "../diagnostics/catalogue/parameters.js";
import { walk } from "../ir/walk.js";
import { itemType } from "../ir/loops.js";
import type * as ast from "../syntax/ast.js";
import { STRING, converts, optional, show } from "../types/index.js";
import { annotationOf } from "./names/annotations.js";
import type { Checker } from "./state/checker.js";
import { report, type Context } from "./state/context.js";
import type { Instance } from "./state/instances.js";

/** A function of such a name would take the place of the shell's own word, or of a utility that scripts rely on. */
const TAKEN = new Set(
  `then fi do done esac until select function time coproc alias builtin cd command declare echo eval exec export getopts
   hash jobs kill local print printf pwd read readonly shift shopt source test times trap type typeset ulimit umask
   unalias unset wait awk bash cat chmod cksum cp curl cut date dd find grep head id ln ls mkdir mkfifo mktemp mv nc od
   openssl ps readlink rm rmdir sed setsid sha256sum shasum sleep sort ssh stty tail tee tr uname wc wget`.split(/\s+/),
);

function takesText(context: Context, { type, gathers }: ast.Parameter): boolean {
  const annotation = annotationOf(context, type);
  if (!annotation || converts(optional(STRING), gathers ? itemType(annotation.type) : annotation.type)) return true;
  const message = `Shell code passes text, which cannot be \`${show(annotation.type)}\`.`;
  report(
    context,
    badExport(annotation.span, message, "Take a `string`, and parse it in the body. `...words` takes all the rest."),
  );
  return false;
}

/** Those of the context's file. The shell has one set of names, whatever file they come from. */
export function declareExports(context: Context): void {
  const { checker, module } = context;
  for (const declaration of module.syntax.declarations) {
    if (declaration.kind !== "function" || declaration.modifier !== "export") continue;
    const { text, span } = declaration.name;
    const first = checker.exported.get(text)?.declaration.name.span;
    if (first) report(context, duplicateName(span, "exported function", text, first));
    else if (text === "main" || TAKEN.has(text) || /^(sh2|fn)_/.test(text)) {
      report(context, badExport(span, `The script needs the name \`${text}\` for itself.`, "Choose another name."));
    } else if (declaration.parameters.every((each) => takesText(context, each)))
      checker.exported.set(text, { module, declaration });
  }
}

/** `run("x")` must start the command, but a shell would find the function first. */
export function refuseHiddenCommands({ exported, diagnostics }: Checker, instances: Iterable<Instance>): void {
  for (const { func } of exported.size > 0 ? instances : []) {
    walk(func.body, (node) => {
      const word = node.kind === "command" ? node.words[0]?.value : undefined;
      const name = word?.kind === "literal" ? exported.get(word.slot)?.declaration.name : undefined;
      if (!name) return;
      const message = `This function would hide the command \`${name.text}\`, which the program runs.`;
      diagnostics.push(
        badExport(
          name.span,
          message,
          `Choose another name, or start the command with \`run("env", "${name.text}", ...)\`.`,
        ),
      );
    });
  }
}
