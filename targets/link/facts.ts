/** The facts about a script that the prelude's conditions ask about. docs/runtime.md says what each means. */
import { FACTS, type Fact } from "../prelude.js";
import type { LinkOptions, ScriptParts } from "./parts.js";

export function factsOf({ script, usage }: ScriptParts, options: LinkOptions): Fact[] {
  const { plan, anchors, program, dialect } = script;
  const holds: Record<Fact, boolean> = {
    posix: dialect.target === "posix",
    reports: options.diagnostics,
    many_files: [...anchors].some((anchor) => anchor.span.source !== program.source),
    status: plan.tracksStatus,
    catches: plan.catches,
    exits: usage.helpers.has("sh2_exit") || usage.helpers.has("sh2_ssh"),
    undoes: plan.undoes,
    defers: plan.deferring.size > 0,
    raw_shell: plan.hasRawShell || plan.sources,
    long_text: plan.getsLongText,
    built_json: plan.buildsJson,
    survives: plan.survives,
    odd_jobs: plan.hasOddJobs || plan.hasRawShell || plan.sources || plan.hasMocks,
    reads_lines: plan.waitsForLines,
    filters_lines: plan.filtersLines,
    early_reader: plan.hasEarlyReader,
    tees_to_streams: plan.teesToStreams,
    changes_stdin: plan.changesStdin,
    reads_headers: plan.readsAnswerHeaders,
    hides_notes: plan.hidesNotes,
  };
  return FACTS.filter((fact) => holds[fact]);
}
