/** Lays sh2 source out in its one style. */
import { printer } from "prettier/doc";
import { cannotFormat, type Diagnostic } from "../../compiler/diagnostics/index.js";
import type { SourceFile } from "../../compiler/source.js";
import { parse } from "../../compiler/syntax/index.js";
import { Comments } from "./comments.js";
import { printProgram } from "./declarations.js";
import { firstDifference } from "./difference.js";

export interface FormatOptions {
  /** The file belongs to the standard library, and may use its forms. */
  readonly library?: boolean;
}

export interface Formatted {
  /** Absent exactly when there are diagnostics. */
  readonly text: string | undefined;
  /** Only errors. Warnings are the checker's to report. */
  readonly diagnostics: Diagnostic[];
}

const LAYOUT = { printWidth: 100, tabWidth: 4, useTabs: false };

export function format(source: SourceFile, { library = false }: FormatOptions = {}): Formatted {
  const { program, diagnostics } = parse(source, { library });
  const errors = diagnostics.filter(isError);
  if (errors.length > 0) return { text: undefined, diagnostics: errors };

  const text = printer.printDocToString(printProgram(program, new Comments(program)), LAYOUT).formatted;

  // The result overwrites someone's file, so it is read back first.
  const again = parse({ ...source, text }, { library });
  const start = { source, start: 0, end: 0 };
  const changed = firstDifference(program, again.program) ?? (again.diagnostics.some(isError) ? start : undefined);
  return changed ? { text: undefined, diagnostics: [cannotFormat(changed)] } : { text, diagnostics: [] };
}

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}
