import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { execa } from "execa";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { root } from "../syntax/support.js";

const folder = join(root, "editors/vscode");
const run = execa({ cwd: folder });

// vsce brings 300 packages, so the extension installs them apart from the compiler's, once for each lock file.
beforeAll(async () => {
  const lock = join(folder, "package-lock.json");
  const installed = join(folder, "node_modules/.installed-lock.json");
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(lock))) return;
  await run`npm ci --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund`;
  copyFileSync(lock, installed);
});

test("the client fits the types of VS Code", async () => {
  const { stdout, exitCode } = await run({ reject: false })`${join(root, "node_modules/.bin/tsc")} --project .`;
  expect([stdout, exitCode]).toEqual(["", 0]);
});

test("vsce packages every file that the manifest names, and no dependencies", async () => {
  const output = mkdtempSync(join(tmpdir(), "sh2-vsix-"));
  onTestFinished(() => rmSync(output, { recursive: true }));
  await run`npm run package -- --out ${join(output, "sh2.vsix")}`;

  // A zip archive holds its entries' names uncompressed.
  const archive = readFileSync(join(output, "sh2.vsix"), "latin1");
  const { main, contributes } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const named = [main, contributes.languages[0].configuration, contributes.grammars[0].path];
  expect(named.filter((path) => !archive.includes(posix.join("extension", path)))).toEqual([]);
  expect(archive.includes("extension/node_modules")).toBe(false);
  expect(readFileSync(join(folder, main), "utf8").includes('require("vscode-languageclient')).toBe(false);
});
