/** The files that the server knows: the editor's buffers, laid over the disk. */
import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location, TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { reachable } from "../../compiler/graph.js";
import type { Host } from "../../compiler/host.js";
import { readProgram } from "../../compiler/index.js";
import type { Span } from "../../compiler/source.js";
import type { ast } from "../../compiler/syntax/index.js";
import { isIgnoredName } from "../cli/input.js";
import { analyzeInput, type Analysis } from "../host/embedded-compiler.js";
import { nodeHost, realPath } from "../host/node-host.js";
import { importsOf, targetOf } from "../editing/syntax-nodes.js";
import { rangeOf } from "./positions.js";

/** Texts that stand in for files, by real path. */
export type Overlay = ReadonlyMap<string, string>;

export class Workspace {
  folders: string[] = [];
  private readonly analyses = new Map<string, Analysis>();

  constructor(private readonly documents: TextDocuments<TextDocument>) {}

  /** Call it when a buffer or a file has changed. */
  forget(): void {
    this.analyses.clear();
  }

  /** A buffer that is in no file gets a path all the same, so that it imports from the first folder. */
  pathOf(uri: string): string {
    const folder = this.folders[0] ?? process.cwd();
    return realPath(uri.startsWith("file:") ? fileURLToPath(uri) : join(folder, encodeURIComponent(uri)));
  }

  /** An open file keeps the editor's own spelling, which may lead through a link. */
  uriOf(path: string): string {
    const real = realPath(path);
    return this.documents.keys().find((uri) => this.pathOf(uri) === real) ?? pathToFileURL(path).href;
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(span.source.path), range: rangeOf(span) };
  }

  analysisOf(path: string): Analysis {
    const analysis = this.analyses.get(path) ?? this.analyzeWith(path, new Map());
    this.analyses.set(path, analysis);
    return analysis;
  }

  analyzeWith(path: string, overlay: Overlay): Analysis {
    return analyzeInput({ path, host: this.host(overlay), mode: "module", observe: true, withNotes: true });
  }

  /** The tree of every source in the workspace, of every buffer, and of those beside a buffer from elsewhere. */
  trees(): ast.Program[] {
    const open = this.documents.keys().map((uri) => this.pathOf(uri));
    const onDisk = [
      ...this.folders.flatMap((folder) => sourcesIn(folder, true)),
      ...[...new Set(open.map(dirname))].flatMap((folder) => sourcesIn(folder, false)),
    ];
    const host = this.host(new Map());
    return [...new Set([...open, ...onDisk.map(realPath)])].flatMap((path) => {
      try {
        return [readProgram(path, basename(path), host.readFile(path) ?? "").program];
      } catch {
        return [];
      }
    });
  }

  /** The files themselves, and those that import one of them by any route. */
  withImporters(paths: readonly string[]): string[] {
    const importers = new Map<string, string[]>();
    for (const tree of this.trees()) {
      for (const imported of importsOf(tree).map(targetOf)) {
        importers.set(imported, [...(importers.get(imported) ?? []), tree.source.path]);
      }
    }
    return [...reachable(paths.map(realPath), (path) => importers.get(path) ?? [])];
  }

  private host(overlay: Overlay): Host {
    // The compiler drops a byte-order mark, but an editor that sends one counts it as a column.
    const buffers = this.documents
      .all()
      .map((document) => [this.pathOf(document.uri), document.getText().replace(/^\uFEFF/, " ")] as const);
    const texts = new Map([...buffers, ...overlay]);
    return { readFile: (path) => texts.get(realPath(path)) ?? nodeHost.readFile(path), realPath };
  }
}

export function importedTree(analysis: Analysis, declaration: ast.Import): ast.Program | undefined {
  const target = targetOf(declaration);
  return analysis.trees.find((tree) => realPath(tree.source.path) === target);
}

/** The sources and folders directly in a folder. One that cannot be read has none. */
export function listFolder(folder: string): { name: string; isFolder: boolean }[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !isIgnoredName(entry.name) && (entry.isDirectory() || entry.name.endsWith(".sh2")))
      .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  } catch {
    return [];
  }
}

function sourcesIn(folder: string, isDeep: boolean): string[] {
  return listFolder(folder).flatMap(({ name, isFolder }) => {
    if (!isFolder) return [join(folder, name)];
    return isDeep ? sourcesIn(join(folder, name), true) : [];
  });
}
