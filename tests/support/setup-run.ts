/** Runs once, before any test. */
import type { TestProject } from "vitest/node";
import { embed } from "../../scripts/embed.js";
import { choice, describeChoice, makeFolder, removeFolder } from "./shells.js";

declare module "vitest" {
  interface ProvidedContext {
    /** A folder that lasts as long as the run, for what several test files share. */
    scratch: string;
  }
}

export function setup(project: TestProject): () => void {
  console.log(describeChoice(choice));
  embed();
  const scratch = makeFolder();
  project.provide("scratch", scratch);
  return () => removeFolder(scratch);
}
