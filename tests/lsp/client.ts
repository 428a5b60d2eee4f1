/** An editor, as far as the tests need one: a JSON-RPC client of the built `sh2 lsp`. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath, pathToFileURL } from "node:url";
import { basename } from "node:path";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { workspace } from "../support/commands.js";

/** Marks the cursor in a test's source. */
const CURSOR = "‸";

export async function startEditor(files, whenFinished, words = ["--stdio"]) {
  const project = workspace(files, whenFinished);
  const server = spawn("sh2", ["lsp", ...words], { cwd: project.tmp, env: project.env });
  whenFinished(() => void server.kill());
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const buffers = new Map();
  const published = new Map();
  let listeners = [];
  connection.onNotification("textDocument/publishDiagnostics", (notice) => {
    published.set(notice.uri, notice);
    listeners.forEach((listener) => listener());
    listeners = [];
  });
  connection.listen();
  const rootUri = pathToFileURL(project.folder).href;
  const { capabilities } = await connection.sendRequest("initialize", { processId: null, rootUri, capabilities: {} });
  await connection.sendNotification("initialized", {});

  const uriOf = (name) => (name.includes(":") ? name : pathToFileURL(project.path(name)).href);
  const documentOf = (uri) => buffers.get(uri) ?? TextDocument.create(uri, "sh2", 0, project.read(nameOf(uri)));
  const nameOf = (uri) => fileURLToPath(uri).slice(project.folder.length + 1);

  async function change(name, contentChanges) {
    const uri = uriOf(name);
    const { version } = TextDocument.update(buffers.get(uri), contentChanges, buffers.get(uri).version + 1);
    published.clear();
    await connection.sendNotification("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  }

  /** Opens the buffer or replaces its text, and gives the parameters for a request at the cursor. */
  async function edit(name, marked) {
    const [uri, text] = [uriOf(name), marked.replace(CURSOR, "")];
    if (buffers.has(uri)) await change(name, [{ text }]);
    else {
      buffers.set(uri, TextDocument.create(uri, "sh2", 1, text));
      const textDocument = { uri, languageId: "sh2", version: 1, text };
      await connection.sendNotification("textDocument/didOpen", { textDocument });
    }
    return { textDocument: { uri }, position: buffers.get(uri).positionAt(marked.indexOf(CURSOR)) };
  }

  return {
    project,
    connection,
    capabilities,
    uriOf,
    edit,
    change,
    async ask(method, marked, more = {}, name = "main.sh2") {
      return connection.sendRequest(`textDocument/${method}`, { ...(await edit(name, marked)), ...more });
    },
    async close(name) {
      buffers.delete(uriOf(name));
      published.clear();
      await connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(name) } });
    },
    /** Those published for the buffer's present text. */
    async diagnostics(name) {
      const uri = uriOf(name);
      while (!published.has(uri) || published.get(uri).version !== buffers.get(uri)?.version) {
        await new Promise((resolve) => listeners.push(resolve));
      }
      return published.get(uri).diagnostics;
    },
    textAt: (name, range) => documentOf(uriOf(name)).getText(range),
    /** As `FILE:LINE TEXT`. */
    show: ({ uri, range }) => `${basename(nameOf(uri))}:${range.start.line + 1} ${documentOf(uri).getText(range)}`,
    /** The text of each changed file. */
    apply: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([uri, edits]) => [nameOf(uri), TextDocument.applyEdits(documentOf(uri), edits)]),
      ),
    async quit() {
      const exit = once(server, "exit");
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      return (await exit)[0];
    },
  };
}

export const inMain = (body) => `func main() {\n    ${body}\n}\n`;
