/** What a utility or the shell says on stderr is never part of a value. */
import { createHash } from "node:crypto";
import * as os from "node:os";
import { expect, test } from "vitest";
import { shellsForCase } from "../support/index.js";
import { serve } from "./server.js";
import { checks, locate, systems } from "./systems.js";

const url = await serve((_, response) => response.end("served"));
const sum = createHash("sha256").update("four").digest("hex");

const run = checks([
  ['fs.write_atomic("file", "four") fs.chmod("file", "640") fs.symlink("file", "link")'],
  ['[str(fs.size("file")), fs.stat("file").mode, fs.read_link("link"), read_file("link")]', "4 640 file four"],
  ['[hash.sha256("four"), hash.sha256_file("file")]', `${sum} ${sum}`],
  ['[time.format(86400, "%F", utc=true), str(time.unix() > 0), str(len(time.now()))]', "1970-01-02 true 20"],
  ["[os.name(), os.arch(), str(uid())]", `${os.type().toLowerCase()} ${os.machine()} ${os.userInfo().uid}`],
  ["[math.sqrt(float(argc() + 9)), float(math.random(5, 5))]", "3 5"],
  [`http.get("${url}").body`, "served"],
  ['fs.copy("none", "x")', { fails: '1: cannot copy "none" to "x": No such file or directory' }],
]);

const UTILITIES = "awk cat curl date id ls mktemp od readlink sha256sum tr uname".split(" ");
const warning = (name) => `echo 'warning: 1 2' >&2; ${locate(name)} "$@" || exit; echo 'warning: 3 4' >&2`;
const commands = Object.fromEntries(UTILITIES.map((name) => [name, warning(name)]));

const names = shellsForCase("noisy utilities").map((shell) => shell.name);

test.for(systems.filter((system) => names.includes(system.shell)))("values stay clean on $name", async (system) => {
  expect(await run(system, { commands })).toMatchObject({ wrong: [], status: 0 });
  expect(await run(system, { flags: ["-x"] })).toMatchObject({ wrong: [], status: 0 });
});
