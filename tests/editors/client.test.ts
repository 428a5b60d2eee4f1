import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { root } from "../syntax/support.js";

const [bundle] = buildSync({
  entryPoints: [join(root, "editors/vscode/src/extension.ts")],
  bundle: true,
  packages: "external",
  format: "cjs",
  write: false,
}).outputFiles;

/** Activates the extension in a stand-in for VS Code, where the command `absent` cannot be started. */
async function activate(settings) {
  const editor = { events: [], commands: {} };
  class LanguageClient {
    running = false;
    constructor(_id, _name, server) {
      this.server = server;
    }
    async start() {
      if (this.server.command === "absent") throw new Error("ENOENT");
      this.running = true;
      editor.events.push([this.server.command, ...this.server.args].join(" "));
    }
    isRunning = () => this.running;
    stop = async () => editor.events.push("stop");
  }
  const vscode = {
    commands: { registerCommand: (name, run) => (editor.commands[name] = run) },
    window: { createOutputChannel: () => ({}), showErrorMessage: (message) => editor.events.push(message) },
    workspace: {
      getConfiguration: (section) => ({ get: (key) => settings[`${section}.${key}`] }),
      onDidChangeConfiguration: (listen) => {
        editor.change = (changed) => listen({ affectsConfiguration: (name) => name === changed });
      },
    },
  };
  const module = {};
  runInNewContext(bundle.text, { module, require: (name) => (name === "vscode" ? vscode : { LanguageClient }) });
  await module.exports.activate({ subscriptions: [] });
  return { ...editor, deactivate: module.exports.deactivate };
}

test("starts sh2 lsp, restarts it on request, and stops it", async () => {
  const editor = await activate({});
  await editor.commands["sh2.restartServer"]();
  await editor.deactivate();
  expect(editor.events).toEqual(["sh2 lsp --stdio", "stop", "sh2 lsp --stdio", "stop"]);
});

test("says how to fix a missing command, and follows the setting", async () => {
  const settings = { "sh2.path": "absent" };
  const editor = await activate(settings);
  settings["sh2.path"] = "bin/sh2";
  await editor.change("editor.fontSize");
  await editor.change("sh2.path");
  expect(editor.events).toEqual([expect.stringMatching(/"absent lsp".*"sh2.path"/), "bin/sh2 lsp --stdio"]);
});
