/** Runs the passes that find warnings. They run after an error too, and change nothing in the program. */
import { Findings } from "../check/state/findings.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { neverNullPass } from "./never-null.js";
import type { Pass } from "./pass.js";
import { singleItemLoopPass } from "./single-item-loop.js";
import { suspectConditionPass } from "./suspect-condition.js";
import { uncheckedEnvironmentPass } from "./unchecked-environment.js";

const PASSES: readonly Pass[] = [neverNullPass, singleItemLoopPass, suspectConditionPass, uncheckedEnvironmentPass];

function run(pass: Pass, instances: readonly Findings[]): Diagnostic[] {
  const found = instances.map((findings) => [...pass.find(findings)]);
  const isEverywhere = ({ span }: Diagnostic): boolean =>
    found.every((warnings) => warnings.some((each) => each.span.start === span.start));
  return pass.dependsOnTypes && found.length > 1 ? found.flat().filter(isEverywhere) : found.flat();
}

/** `functions` has, for each function, the findings of each of its instances. */
export function lint(functions: readonly (readonly Findings[])[]): Diagnostic[] {
  return functions.flatMap((instances) => PASSES.flatMap((pass) => run(pass, instances)));
}
