/** Diagnostics for the editor, and the fixes that they carry. */
import {
  CodeActionKind,
  DiagnosticSeverity,
  DiagnosticTag,
  type CodeAction,
  type Diagnostic as EditorDiagnostic,
  type Range,
} from "vscode-languageserver";
import type { Diagnostic } from "../../compiler/diagnostics/index.js";
import { reachable } from "../../compiler/graph.js";
import type { Span } from "../../compiler/source.js";
import type { ast } from "../../compiler/syntax/index.js";
import type { Analysis } from "../host/embedded-compiler.js";
import { importsOf } from "../editing/syntax-nodes.js";
import { offsetAt, rangeOf } from "./positions.js";
import { importedTree, type Workspace } from "./workspace.js";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Hint,
};

export function diagnosticsOf(workspace: Workspace, analysis: Analysis): EditorDiagnostic[] {
  return analysis.diagnostics.flatMap((diagnostic) => {
    const own = diagnostic.span.source === analysis.syntax.source ? diagnostic : fromImport(analysis, diagnostic);
    return own ? [forEditor(workspace, own)] : [];
  });
}

/** An error in another file is shown at the line that causes it, or else at the import that brings the file in. */
function fromImport(analysis: Analysis, diagnostic: Diagnostic): Diagnostic | undefined {
  const { span, message, severity, notes = [] } = diagnostic;
  if (severity !== "error") return undefined;
  const cause = notes.find((note) => note.span.source === analysis.syntax.source);
  const place = cause?.span ?? importLeadingTo(analysis, span);
  const others = notes.filter((note) => note !== cause);
  const moved = { message: `In ${span.source.name}: ${message}`, notes: [{ span, message }, ...others] };
  return place && { ...diagnostic, ...moved, span: place };
}

function importLeadingTo(analysis: Analysis, { source }: Span): Span | undefined {
  const treesOf = (imports: readonly ast.Import[]): ast.Program[] =>
    imports.flatMap((each) => importedTree(analysis, each) ?? []);
  return importsOf(analysis.syntax).find((each) =>
    [...reachable(treesOf([each]), (tree) => treesOf(importsOf(tree)))].some((tree) => tree.source === source),
  )?.path.span;
}

function forEditor(workspace: Workspace, diagnostic: Diagnostic): EditorDiagnostic {
  const { span, severity, code, message, hint, notes = [] } = diagnostic;
  return {
    range: rangeOf(span),
    severity: SEVERITIES[severity],
    // Each note is about code that could go, which an editor shows faded.
    ...(severity === "note" && { tags: [DiagnosticTag.Unnecessary] }),
    code,
    source: "sh2",
    message: hint ? `${message}\n${hint}` : message,
    relatedInformation: notes.map((note) => ({ location: workspace.locationOf(note.span), message: note.message })),
  };
}

export function quickFixes(workspace: Workspace, analysis: Analysis, uri: string, range: Range): CodeAction[] {
  const { source } = analysis.syntax;
  const [start, end] = [offsetAt(source, range.start), offsetAt(source, range.end)];
  return analysis.diagnostics.flatMap((diagnostic) => {
    const { span, replacement } = diagnostic;
    if (replacement === undefined || span.source !== source || span.end < start || span.start > end) return [];
    const title = replacement.trim() ? `Change to \`${replacement}\`` : replacement ? "Change to a space" : "Delete it";
    return {
      title,
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: [forEditor(workspace, diagnostic)],
      edit: { changes: { [uri]: [{ range: rangeOf(span), newText: replacement }] } },
    };
  });
}
