/** Runs the passes that find warnings and notes. They change nothing in the program. */
import type { Findings } from "../check/state/findings.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { unreachableCodePass } from "./notes/unreachable-code.js";
import { unusedDefinitionsPass } from "./notes/unused-definitions.js";
import { unusedImportPass } from "./notes/unused-import.js";
import { unusedVariablePass } from "./notes/unused-variable.js";
import type { LintedProgram, Pass } from "./pass.js";
import { addedTextPass } from "./warnings/added-text.js";
import { capturedConditionPass } from "./warnings/captured-condition.js";
import { changedCopyPass } from "./warnings/changed-copy.js";
import { divisionCommentPass } from "./warnings/division-comment.js";
import { globClassPass } from "./warnings/glob-class.js";
import { ignoredStatusPass } from "./warnings/ignored-status.js";
import { lateWideningPass } from "./warnings/late-widening.js";
import { missedInterpolationPass } from "./warnings/missed-interpolation.js";
import { neverFailsPass } from "./warnings/never-fails.js";
import { neverNullPass } from "./warnings/never-null.js";
import { nullInPathPass } from "./warnings/null-in-path.js";
import { shellWordPass } from "./warnings/shell-word.js";
import { singleItemLoopPass } from "./warnings/single-item-loop.js";
import { suspectConditionPass } from "./warnings/suspect-condition.js";
import { valueAsKeyPass } from "./warnings/value-as-key.js";

const WARNINGS: readonly Pass[] = [
  addedTextPass,
  capturedConditionPass,
  changedCopyPass,
  divisionCommentPass,
  globClassPass,
  ignoredStatusPass,
  lateWideningPass,
  missedInterpolationPass,
  neverFailsPass,
  neverNullPass,
  nullInPathPass,
  shellWordPass,
  singleItemLoopPass,
  suspectConditionPass,
  valueAsKeyPass,
];

const NOTES: readonly Pass[] = [unreachableCodePass, unusedDefinitionsPass, unusedImportPass, unusedVariablePass];

export interface LintGoal {
  /** False after an error, and in a REPL, where more is yet to be typed. */
  readonly isWhole: boolean;
  readonly withNotes: boolean;
}

function inFunction(pass: Pass, instances: readonly Findings[], program: LintedProgram): Diagnostic[] {
  const found = instances.map((findings) => [...(pass.find?.(findings, program) ?? [])]);
  const isEverywhere = ({ span }: Diagnostic): boolean =>
    found.every((warnings) => warnings.some((each) => each.span.start === span.start));
  return pass.dependsOnTypes && found.length > 1 ? found.flat().filter(isEverywhere) : found.flat();
}

export function lint(program: LintedProgram, { isWhole, withNotes }: LintGoal): Diagnostic[] {
  return [...WARNINGS, ...(withNotes ? NOTES : [])]
    .filter((pass) => isWhole || !pass.needsWholeProgram)
    .flatMap((pass) =>
      pass.findOnce
        ? [...pass.findOnce(program)]
        : program.functions.flatMap((instances) => inFunction(pass, instances, program)),
    );
}
