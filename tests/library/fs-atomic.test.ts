/** fs.write_atomic and fs.deploy: whatever goes wrong, and whenever, all is written or nothing is. */
import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { makeFolder, removeFolder } from "../support/index.js";
import { bash, checks, dash, locate, PASSED, program, systemsFor, systemsWithStandIns } from "./systems.js";

const atomic = checks([
  ['fs.write_atomic("-a *\\n", "one") fs.chmod("-a *\\n", "451") fs.symlink("-a *\\n", "link")'],
  ['fs.write_atomic("link", "two\\n\\n") write_file("plain", "") fs.write_atomic("-", "")'],
  ['[read_file("-a *\\n"), fs.stat("link").mode, str(is_symlink("link"))]', "two\n\n 451 true"],
  ['fs.stat("-").mode == fs.stat("plain").mode', "true"],
  ['fs.write_atomic("none/a", "")', { fails: '1: cannot write "none/a": No such file or directory' }],
  ['fs.write_atomic(".", "")', { fails: '1: cannot write ".": it is not a regular file' }],
  ['fs.symlink("loop", "loop") fs.write_atomic("loop", "")', { fails: /^1: .*its links form a loop$/ }],
  ["len(fs.list())", "5"],
]);

const refused = (path, why, more = "") => [
  `print(fs.deploy({ "fine/first": "", "${path}": "" }, root="-out"${more}))`,
  { fails: `1: cannot deploy "${path}" in "-out": ${why}` },
];

const deploy = checks([
  ['fs.deploy({ "a/b/c": "1" }, root="-out", dry_run=true)', "a/b/c"],
  ['len(fs.deploy({}, root="-out")) + len(fs.list())', "0"],
  ['fs.deploy({ "a/b/c": "1", "x/../-e *\\n": "2\\n" }, root="-out")', "a/b/c x/../-e *\n"],
  ['fs.chmod("-out/a/b/c", "700") fs.symlink("a/b/c", "-out/alias") fs.symlink("..", "-out/up")'],
  ['fs.deploy({ "a/b/c": "lost", "new": "3" }, root="-out/", existing="skip")', "new"],
  ['fs.deploy({ "alias": "+", "new": "+" }, root="-out", existing="append")', "alias new"],
  ['fs.deploy({ "-out/new": "4" }, existing="overwrite")', "-out/new"],
  ['[read_file("-out/a/b/c"), fs.stat("-out/a/b/c").mode, read_file("-out/new")]', "1+ 700 4"],
  ['read_file("-out/-e *\\n")', "2\n"],
  refused("new", "it already exists"),
  refused("new", "it already exists", ", dry_run=true"),
  refused("a/../../x", "the path leaves the root"),
  refused("up/x", "a link leads out of the root"),
  refused("", "the path does not name a file"),
  refused("b/", "the path does not name a file"),
  refused("a", "it is not a regular file", ', existing="overwrite"'),
  refused("new/x", '"-out/new" is not a directory'),
  refused("./fine/first", 'another path also needs "fine/first"'),
  refused("fine", 'another path also needs "fine"'),
  ['print(fs.deploy({ $"{pwd()}/x": "" }))', { fails: /^1: .*the path is absolute$/ }],
  ['print(fs.deploy({}, existing="keep"))', { fails: /^1: existing is .* not "keep"$/ }],
  ['fs.list("-out")', "-e *\n a alias new up"],
  ['fs.list() + fs.list("-out/a/b")', "-out c"],
]);

test.for(systemsFor("whole files"))("whole files on $name", async (system) => {
  expect(await atomic(system)).toEqual(PASSED);
  expect(await deploy(system)).toEqual(PASSED);
});

/** Every name below a folder, with its mode and content. */
function snapshot(folder) {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => {
      const stat = lstatSync(join(folder, name));
      return [name, [stat.mode, stat.isFile() ? readFileSync(join(folder, name), "utf8") : null]];
    }),
  );
}

function site() {
  const folder = makeFolder({ one: "old 1", "sub/two": "old 2" });
  onTestFinished(() => removeFolder(folder));
  return folder;
}

/** Stand-ins that count their calls, and run `trouble` at one of them. `real` there runs the utility. */
function troubleAt(call, trouble, names = ["mktemp", "mkdir", "cp", "ln", "mv"]) {
  const standIn = (name) => `
    real() { ${locate(name)} "$@"; }
    count=0; [ ! -e count ] || read -r count <count; echo $((count + 1)) >count
    if [ $((count + 1)) = ${call} ]; then ${trouble}; else real "$@"; fi`;
  return Object.fromEntries(names.map((name) => [name, standIn(name)]));
}

const START = 'set env.SCRIPT = str(self_pid()) let root = arg(1) ?? ""\n';
const deployAll = program(
  `${START}print(fs.deploy({ "one": "1", "new/deep/file": "2", "sub/two": "3" }, root=root, existing="overwrite"))`,
);
const writeOne = program(`${START}fs.write_atomic(root & "/one", "1")`);

// The deployment calls mktemp, cp, mkdir, mkdir and cp for the drafts, and then ln, mv, mv, ln and mv.
const DEPLOY_CALLS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const FAIL = 'echo "stand-in: Input/output error" >&2; false';
const signal = (name) => `real "$@"; kill -s ${name} "$SCRIPT"`;

async function expectUntouched(run, system, commands, ending) {
  const folder = site();
  const before = snapshot(folder);
  const result = await run(system, { args: [folder], commands });
  expect(result).toMatchObject({ stdout: "", leftInTmp: [], ...ending });
  expect(snapshot(folder)).toEqual(before);
}

test.for(DEPLOY_CALLS)("a signal after step %i of a deployment takes it all back", (call) =>
  expectUntouched(deployAll, call % 2 ? bash : dash, troubleAt(call, signal("TERM")), { signal: "SIGTERM" }),
);

test.for([1, 2, 3, 4, 5, 6, 7, 8])("a failure of step %i of a deployment takes it all back", (call) =>
  expectUntouched(deployAll, call % 2 ? dash : bash, troubleAt(call, FAIL, ["mktemp", "mkdir", "cp", "mv"]), {
    status: 1,
    stderr: expect.stringMatching(/^Error in .*: Input\/output error\n$/),
  }),
);

test.for(systemsFor("Ctrl-C", systemsWithStandIns))(
  "Ctrl-C and a full disk leave the old files on $name",
  async (system) => {
    await expectUntouched(deployAll, system, troubleAt(8, 'real "$@"; kill -s INT 0'), { signal: "SIGINT" });
    await expectUntouched(writeOne, system, troubleAt(2, signal("TERM")), { signal: "SIGTERM" });
    const full = { cp: `${locate("ln")} -s /dev/full "$4"` };
    await expectUntouched(writeOne, system, full, { status: 1, stderr: expect.stringContaining("the disk is full") });
  },
);

test("write_atomic leaves the old file if the rename fails", () =>
  expectUntouched(writeOne, dash, troubleAt(3, FAIL), { status: 1 }));

test("a deployment needs no hard links", async () => {
  await expectUntouched(deployAll, dash, { ...troubleAt(3, FAIL, ["mv"]), ln: FAIL }, { status: 1 });
  const result = await deployAll(dash, { args: [site()], commands: { ln: FAIL } });
  expect(result).toMatchObject({ status: 0, stdout: "one new/deep/file sub/two\n" });
});

test("an old file that cannot be put back is kept, and the message says where", async () => {
  const mv = `[ ! -e moved ] || { ${FAIL}; exit; }; : >moved; exec ${locate("mv")} "$@"`;
  const { status, stderr } = await deployAll(dash, { args: [site()], commands: { mv } });
  expect(status).toBe(1);
  expect(readFileSync(/old content is in "(.*?)"/.exec(stderr)[1], "utf8")).toBe("old 1");
});
