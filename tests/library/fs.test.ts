import { expect, test } from "vitest";
import { bash, checks, dash, locate, onlyWith, PASSED, program, quote, systemsFor } from "./systems.js";

const awkward = ["-", "-rf", "a b", "*", "[x]?", "é\n\n"];

const withEachName = checks([
  [`let names = [${awkward.map(quote).join(", ")}]`],
  [
    `for name in names {
        write_file(name, "text")
        fs.chmod(name, "640")
        let { kind, size, mode } = fs.stat(name)
        assert([kind, str(size), mode, str(fs.size(name))] == ["file", "4", "640", "4"], name)
        fs.copy(name, name & "2")
        fs.remove(name)
        fs.symlink(name & "2", name)
        fs.symlink(name, "link")
        assert(fs.read_link("link") == name && read_file("link") == "text", name)
        fs.remove("link")
        fs.remove(name)
        fs.mkdir(name & "/deep")
        fs.move(name & "2", name)
        assert(sort(fs.list(name)) == sort(["deep", name & "2"]), name)
    }`,
  ],
  ["fs.list() == sort(names)", "true"],
  ['fs.remove("*", recursive=true) fs.remove("-rf", recursive=true)'],
  ["len(fs.list())", "4"],
]);

const behaviour = checks([
  ['fs.mkdir("tree/sub") fs.mkdir("tree/sub") fs.symlink("nowhere", "tree/broken") write_file("tree/.hidden", "12")'],
  ['fs.copy("tree", "twin")'],
  ['fs.list("twin/")', ".hidden broken sub"],
  ['fs.read_link("twin/broken")', "nowhere"],
  ['len(fs.list("twin/sub"))', "0"],
  ['fs.symlink("tree", "door") fs.remove("door/", recursive=true) fs.remove("gone", recursive=true)'],
  ['fs.remove("tree/sub") fs.remove("tree/broken")'],
  ['fs.list("tree")', ".hidden"],
  ['run("env", "TZ=UTC0", "touch", "-t", "200109090146.40", "tree/.hidden") fs.chmod("tree/.hidden", "4654")'],
  ['fs.symlink("tree/.hidden", "alias") fs.chmod("tree", "1777") run("mkfifo", "-m", "600", "pipe")'],
  ['fs.stat("alias")', '{"kind":"file","size":2,"mode":"4654","modified":1000000000}'],
  ['[fs.stat("tree").kind, fs.stat("tree").mode, fs.stat("pipe").kind]', "directory 1777 other"],
  ['fs.chmod("alias", "a-xs")'],
  ['fs.stat("alias").mode', "644"],
  ["let [file, dir] = [fs.temp_file(), fs.temp_dir()]"],
  ["[fs.stat(file).mode, str(fs.size(file)), fs.stat(dir).mode, str(file == fs.temp_file())]", "600 0 700 false"],
  ['write_file(dir & "/inside", "removed too")'],
  ['fs.read_env("app.env")', '{"A":"last","B":"x = $(y)","EMPTY":""}'],
  ['fs.copy("none", "x")', { fails: '1: cannot copy "none" to "x": No such file or directory' }],
  ['fs.move("none", "x")', { fails: '1: cannot move "none" to "x": No such file or directory' }],
  ['fs.symlink("x", "tree")', { fails: '1: cannot create the link "tree": File exists' }],
  ['fs.symlink("x", "alias")', { fails: '1: cannot create the link "alias": File exists' }],
  ['fs.remove("none")', { fails: '1: cannot remove "none": No such file or directory' }],
  ['fs.remove("tree")', { fails: '1: cannot remove "tree": Directory not empty' }],
  ['fs.mkdir("app.env/x")', { fails: /^1: cannot create the directory "app.env\/x": ./ }],
  ['fs.chmod("app.env", "nonsense")', { fails: /^1: cannot change the mode of "app.env" to nonsense: .+$/ }],
  ['print(fs.list("none"))', { fails: '1: cannot list "none": no such directory' }],
  ['print(fs.size("tree"))', { fails: '1: cannot measure "tree": it is a directory' }],
  ['print(fs.stat("twin/broken"))', { fails: '1: cannot inspect "twin/broken": no such file' }],
  ['print(fs.read_link("tree"))', { fails: '1: cannot read the link "tree": there is no such link' }],
  ['print(fs.read_env("none"))', { fails: '1: cannot read "none": no such file' }],
]);

const files = { "app.env": '\ufeffA=1\r\n# note\r\nexport B="x = $(y)"\r\nEMPTY=\r\nA=last' };

test.for(systemsFor("files"))("files on $name", async (system) => {
  expect(await withEachName(system)).toEqual(PASSED);
  expect(await behaviour(system, { files, env: { BLOCK_SIZE: "1M" } })).toEqual(PASSED);
});

const replacing = checks([
  ['fs.copy(arg(1) ?? "", "program") let job = spawn(run("./program", "-c", "echo >started; while :; do :; done"))'],
  ['while !exists("started") { time.sleep(0.02) }'],
  ['try { fs.copy("site/page", "program") } catch e { print(e.message) } run("kill", "-s", "KILL", job)'],
  ['read_file("program")', "new"],
  ['fs.copy("site//", "store") fs.symlink("site", "door") fs.copy("door/", "store") fs.move("door/", "gate")'],
  ['fs.list("store") + fs.list("store/door") + [fs.read_link("gate")]', "door site page site"],
  ['fs.copy("site/page/", "store")', { fails: /^1: cannot copy/ }],
]);

test.for([bash, dash])("a running program is replaced, and a final slash changes nothing, on $name", async (system) => {
  // The forms of BSD, where a slash after the source stands for what is in it or behind it.
  const likeBsd = (name) => `case $3 in */) set -- "$1" "$2" "$3." "$4" ;; esac; exec ${locate(name)} "$@"`;
  const commands = { cp: likeBsd("cp"), mv: likeBsd("mv") };
  const options = { files: { "site/page": "new", "store/": "" }, args: [locate("dash")], commands };
  expect(await replacing(system, options)).toMatchObject({ wrong: [], status: 0 });
});

const roots = checks([
  ['fs.remove("", recursive=true)', { fails: '1: refusing to remove "": the path is empty' }],
  ...["/", "//", "/.", "/usr/.."].map((path) => [
    `fs.remove("${path}", recursive=true)`,
    { fails: `1: refusing to remove "${path}": it is the root directory` },
  ]),
]);

test.for([bash, dash])("remove() refuses the root on $name", async (system) => {
  // The real rm is not on this PATH at all.
  const { env } = onlyWith("bash");
  expect(await roots({ ...system, env }, { commands: { rm: "exit 0", rmdir: "exit 0" } })).toEqual(PASSED);
});

test("Bash warns only once of a locale that is not installed", async () => {
  const run = program('fs.write_atomic("a", "é") print(fs.stat("a").size)');
  const result = await run(bash, { env: { LC_ALL: "xx_XX.UTF-8" } });
  expect(result).toMatchObject({ stdout: "2\n", stderr: expect.stringMatching(/^.*setlocale.*\n$/) });
});

test("temporary files go when the script fails", async () => {
  const result = await program('write_file(fs.temp_dir() & "/a", fs.temp_file()) fail("no", status=3)')(dash);
  expect(result).toMatchObject({ status: 3, leftInTmp: [] });
});

test("a missing utility is named", async () => {
  const run = checks([
    ['fs.copy("a", "b")', { fails: '127: cannot copy "a" to "b": missing required command: cp' }],
    ['print(fs.size("a"))', { fails: /^127: .*missing required command: ls$/ }],
    ['fs.write_atomic("a", "")', { fails: /^127: .*missing required command: mktemp$/ }],
  ]);
  expect(await run(onlyWith(), { files: { a: "" } })).toEqual(PASSED);
});
