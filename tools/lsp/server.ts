/** Joins the protocol's requests to the features that answer them. */
import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as lsp from "vscode-languageserver/node";
import { version } from "../../package.json";
import type { Analysis } from "../host/embedded-compiler.js";
import { format } from "../format/index.js";
import { completionsAt } from "./completion.js";
import { diagnosticsOf, quickFixes } from "./diagnostics.js";
import { hoverAt } from "./hover.js";
import { isDeclaration, mentionAt } from "./mentions.js";
import { definitionAt, highlightsAt, referencesTo, searchSymbols, symbolsOf } from "./navigation.js";
import { offsetAt, rangeOf } from "./positions.js";
import { renamableAt, rename } from "./rename.js";
import { signatureHelpAt } from "./signature-help.js";
import { Workspace } from "./workspace.js";

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ["."] },
  signatureHelpProvider: { triggerCharacters: ["(", ","], retriggerCharacters: ["="] },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
  documentFormattingProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** How long typing must pause before the buffers are checked. */
const PAUSE_MS = 100;

/** Serves on stdin and stdout. The protocol's library ends the process when the editor says so, or has gone. */
export function serve(): void {
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const documents = new lsp.TextDocuments(TextDocument);
  const workspace = new Workspace(documents);
  followChanges(connection, documents, workspace);
  answerRequests(connection, workspace);
  documents.listen(connection);
  connection.listen();
}

const foldersOf = (uris: readonly (string | null | undefined)[]): string[] =>
  uris.flatMap((uri) => (uri?.startsWith("file:") ? [fileURLToPath(uri)] : []));

function followChanges(connection: lsp.Connection, documents: lsp.TextDocuments<TextDocument>, workspace: Workspace) {
  let timer: NodeJS.Timeout | undefined;
  const publish = ({ uri, version }: TextDocument): void => {
    try {
      const diagnostics = diagnosticsOf(workspace, workspace.analysisOf(workspace.pathOf(uri)));
      void connection.sendDiagnostics({ uri, version, diagnostics });
    } catch (error) {
      connection.console.error(`Cannot check ${uri}: ${error instanceof Error ? error.stack : String(error)}`);
      void connection.sendDiagnostics({ uri, version, diagnostics: [] });
    }
  };
  // Any buffer may import the one that changed.
  const changed = (): void => {
    workspace.forget();
    clearTimeout(timer);
    timer = setTimeout(() => documents.all().forEach(publish), PAUSE_MS);
  };
  documents.onDidChangeContent(changed);
  documents.onDidSave(changed);
  documents.onDidClose(({ document }) => {
    void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    changed();
  });
  connection.onDidChangeWatchedFiles(changed);

  let abilities: lsp.WorkspaceClientCapabilities | undefined;
  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    abilities = capabilities.workspace;
    workspace.folders = foldersOf(workspaceFolders?.map(({ uri }) => uri) ?? [rootUri]);
    return { capabilities: CAPABILITIES, serverInfo: { name: "sh2", version } };
  });
  connection.onInitialized(() => {
    if (abilities?.didChangeWatchedFiles?.dynamicRegistration) {
      connection.client
        .register(lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*.sh2" }] })
        .catch(() => connection.console.warn("Files that change on disk are read again at the next edit."));
    }
    if (!abilities?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = foldersOf(removed.map(({ uri }) => uri));
      const kept = workspace.folders.filter((folder) => !gone.includes(folder));
      workspace.folders = [...kept, ...foldersOf(added.map(({ uri }) => uri))];
      changed();
    });
  });
}

function answerRequests(connection: lsp.Connection, workspace: Workspace): void {
  const analysisOf = ({ uri }: lsp.TextDocumentIdentifier): Analysis => workspace.analysisOf(workspace.pathOf(uri));
  const at = ({ textDocument, position }: lsp.TextDocumentPositionParams): [analysis: Analysis, offset: number] => {
    const analysis = analysisOf(textDocument);
    return [analysis, offsetAt(analysis.syntax.source, position)];
  };

  connection.onHover((request) => hoverAt(...at(request)) ?? null);
  connection.onCompletion((request) => completionsAt(...at(request)));
  connection.onSignatureHelp((request) => signatureHelpAt(...at(request)) ?? null);
  connection.onDefinition((request) => definitionAt(workspace, ...at(request)));
  connection.onDocumentHighlight((request) => highlightsAt(...at(request)));
  connection.onDocumentSymbol(({ textDocument }) => symbolsOf(analysisOf(textDocument).syntax));
  connection.onWorkspaceSymbol(({ query }) => searchSymbols(workspace, query));
  connection.onCodeAction(({ textDocument, range }) =>
    quickFixes(workspace, analysisOf(textDocument), textDocument.uri, range),
  );
  connection.onPrepareRename((request) => rangeOf(renamableAt(...at(request)).span));

  // These two reach files that are not open, whose changes not every editor reports.
  connection.onRenameRequest((request) => {
    workspace.forget();
    return rename(workspace, ...at(request), request.newName);
  });
  connection.onReferences((request) => {
    workspace.forget();
    const mention = mentionAt(...at(request));
    return (mention ? referencesTo(workspace, mention).mentions : [])
      .filter((each) => request.context.includeDeclaration || !isDeclaration(each))
      .map(({ span }) => workspace.locationOf(span));
  });

  connection.onDocumentFormatting(({ textDocument }) => {
    const { source } = analysisOf(textDocument).syntax;
    const { text } = format(source);
    if (text === undefined || text === source.text) return [];
    return [{ range: rangeOf({ source, start: 0, end: source.text.length }), newText: text }];
  });
}
