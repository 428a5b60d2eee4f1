/** Builds dist/: the three commands and the API. `--quick` leaves out the type declarations. */
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { build as esbuild, type BuildOptions, type Metafile, type Plugin } from "esbuild";
import { cachePath, loadBundle } from "../tools/launch/bundle.js";
import { PIECES_MODULE, asAscii, embed } from "./embed.js";
import { isMain, root, runMain } from "./script.js";

const dist = join(root, "dist");
const require = createRequire(import.meta.url);
const warmUp = join(root, "scripts/warm-up.sh2");

/** Each command, and a typical call, which decides what its code cache holds. */
const COMMANDS = {
  sh2c: [warmUp, "-o", "/dev/null"],
  sh2do: [warmUp, "--target", "posix"],
  sh2: ["check", warmUp],
};

const common = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  legalComments: "none",
  logLevel: "warning",
  metafile: true,
} satisfies BuildOptions;

/** Inside a bundle, the prelude's text would be copied twice at each start: from the source and from the code cache. */
const piecesFromFile: Plugin = {
  name: "pieces-from-file",
  setup(build) {
    const contents = `import { readFileSync } from "node:fs";
      let bytes;
      const read = () => (bytes ??= readFileSync(__filename.replace(/[\\w.]+$/, "prelude.txt")));
      export const pieces = { slice: (start, end) => read().toString("latin1", start, end) };`;
    build.onLoad({ filter: /\.generated\.ts$/ }, ({ path }) =>
      path === join(root, PIECES_MODULE) ? { contents } : undefined,
    );
  },
};

export async function build({ quick }: { quick: boolean }): Promise<void> {
  const pieces = embed();
  rmSync(dist, { recursive: true, force: true });
  for (const folder of ["api", "lib"]) mkdirSync(join(dist, folder), { recursive: true });
  writeFileSync(join(dist, "lib/prelude.txt"), pieces);
  writeFileSync(join(dist, "package.json"), '{ "type": "commonjs" }\n');
  writeFileSync(join(dist, "api/package.json"), '{ "type": "module" }\n');

  const [api, ...commands] = await Promise.all([
    esbuild({ ...common, entryPoints: ["tools/api/index.ts"], outfile: "dist/api/index.js", format: "esm" }),
    ...Object.keys(COMMANDS).map(bundleCommand),
  ]);
  writeLicenses([api.metafile, ...commands]);
  for (const [name, words] of Object.entries(COMMANDS)) await writeCodeCache(join(dist, `lib/${name}.js`), words);
  if (!quick) {
    const tsc = require.resolve("typescript/bin/tsc");
    execFileSync(process.execPath, [tsc, "--project", "tsconfig.api.json"], { cwd: root, stdio: "inherit" });
  }
}

async function bundleCommand(name: string): Promise<Metafile> {
  await esbuild({
    ...common,
    entryPoints: ["tools/launch/launch.ts"],
    outfile: `dist/${name}.js`,
    format: "cjs",
    banner: { js: "#!/usr/bin/env node" },
    define: { COMMAND_NAME: JSON.stringify(name) },
  });
  chmodSync(join(dist, `${name}.js`), 0o755);
  const { metafile, outputFiles } = await esbuild({
    ...common,
    entryPoints: [`tools/bin/${name}.ts`],
    write: false,
    plugins: [piecesFromFile],
    format: "cjs",
    // Names stay, for profiles and bug reports.
    minifyWhitespace: true,
    minifySyntax: true,
    // A vm.Script has no import(). What a command imports that way is still set up only when it is reached.
    supported: { "dynamic-import": false },
    banner: { js: '(function (module, exports, require, __filename) {"use strict";' },
    footer: { js: "})" },
  });
  writeFileSync(join(dist, `lib/${name}.js`), asAscii(outputFiles[0]?.text ?? ""));
  return metafile;
}

/** Runs the bundle's command once, so that the cache holds the code that a typical call needs. */
export async function writeCodeCache(bundle: string, words: readonly string[]): Promise<void> {
  const { main, script } = loadBundle(bundle, require);
  const exitCode = await main(words);
  if (exitCode !== 0) throw new Error(`the warm-up of ${basename(bundle)} ended with exit code ${exitCode}`);
  writeFileSync(cachePath(bundle), script.createCachedData());
}

/** The bundles hold other people's code, whose licences must travel with it. */
function writeLicenses(metafiles: readonly Metafile[]): void {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const read = (name: string): string => readFileSync(join(root, folder, name), "utf8");
    const { name, version, license } = JSON.parse(read("package.json")) as Record<string, string>;
    const file = readdirSync(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? read(file).trim() : ""}\n`;
  });
  writeFileSync(join(dist, "THIRD-PARTY-LICENSES"), notices.join(`\n${"-".repeat(80)}\n\n`));
}

if (isMain(import.meta.url)) await runMain(() => build({ quick: process.argv.includes("--quick") }));
