/** Starts `sh2 lsp`, which provides everything but the highlighting. */
import { commands, window, workspace, type ExtensionContext, type OutputChannel } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

async function start(outputChannel: OutputChannel): Promise<void> {
  const command = workspace.getConfiguration("sh2").get<string>("path") || "sh2";
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "sh2" }));
  client = new LanguageClient("sh2", "sh2", { command, args: ["lsp", "--stdio"] }, { documentSelector, outputChannel });
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(`Cannot start "${command} lsp". Install sh2, or set "sh2.path" to where it is.`);
  }
}

export async function activate(context: ExtensionContext): Promise<void> {
  const output = window.createOutputChannel("sh2");
  // One at a time, so that two quick changes cannot leave two servers running.
  let latest = start(output);
  const restart = (): Promise<void> => (latest = latest.then(deactivate).then(() => start(output)));
  context.subscriptions.push(
    output,
    commands.registerCommand("sh2.restartServer", restart),
    workspace.onDidChangeConfiguration((change) => (change.affectsConfiguration("sh2.path") ? restart() : undefined)),
  );
  await latest;
}

export async function deactivate(): Promise<void> {
  // Stopping a server that hangs ends in an error, and in the server's end all the same.
  if (client?.isRunning()) await client.stop().catch(() => undefined);
  client = undefined;
}
