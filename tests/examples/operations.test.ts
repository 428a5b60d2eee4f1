/** The entry point, the installer and the service script, against stand-ins. Their servers are on loopback. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { machine } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, test } from "vitest";
import { serve } from "../library/server.js";
import { makeFolder, removeFolder, runShell, shellsForCase } from "../support/index.js";
import { exampleScript, runExample } from "./run-example.js";

const read = (...parts) => readFileSync(join(...parts), "utf8");

/** A folder that outlasts several runs. */
function folderOf(onTestFinished, files = {}) {
  const folder = makeFolder(files);
  onTestFinished(() => removeFolder(folder));
  return folder;
}

function archiveOf(program) {
  const folder = makeFolder({ tide: `#!/bin/sh\n${program}\n` });
  chmodSync(join(folder, "tide"), 0o755);
  const bytes = execFileSync("tar", ["-czf", "-", "-C", folder, "tide"]);
  removeFolder(folder);
  return bytes;
}

const ARCHIVES = {
  "new.tgz": archiveOf("echo new"),
  "musl.tgz": archiveOf("echo musl"),
  "old.tgz": archiveOf("echo old"),
  "broken.tgz": archiveOf("exit 1"),
};
const build = (system, file, bytes = ARCHIVES[file]) => ({
  system,
  arch: process.arch,
  file,
  sha256: createHash("sha256").update(bytes).digest("hex"),
});
const RELEASES = [
  { version: "2.0.0-rc1", channel: "beta", builds: [build("linux", "broken.tgz")] },
  { version: "1.5.0", channel: "stable", builds: [build("linux", "new.tgz"), build("linux-musl", "musl.tgz")] },
  { version: "1.4.0", channel: "", builds: [build("linux", "old.tgz")] },
  { version: "1.3.0", channel: "", builds: [build("linux", "old.tgz", "other bytes")] },
];

const url = await serve(({ url: path }, response) =>
  response.end(path === "/releases.json" ? JSON.stringify(RELEASES) : ARCHIVES[path.slice(1)]),
);

describe.concurrent.for(shellsForCase("entry point"))("the entry point on $name", (shell) => {
  const app = `case $1 in
    sql) cat >>"$APP_DATA_DIR/loaded" ;;
    migrate) echo "migrated at $APP_LOG_LEVEL" >>"$APP_DATA_DIR/loaded" ;;
    serve)
      trap 'echo reloaded' HUP
      trap 'exit 7' TERM
      echo "serving $# words with $APP_DB_PASSWORD"
      while [ -n "$LINGER" ]; do sleep 0.05; done ;;
  esac`;
  const files = {
    "etc/app.conf.template": "password = @@APP_DB_PASSWORD@@\n",
    "hooks/1.sql": "one;\n",
    "hooks/2.sql.gz": gzipSync("two;\n"),
    "hooks/3.sh": 'note "hello from a hook"\n',
    secret: "pa$$ &word\n",
  };
  const start = (folder, env, options = {}) =>
    runExample("entrypoint", shell, {
      commands: { app },
      env: {
        APP_DATA_DIR: join(folder, "data"),
        APP_CONFIG_DIR: join(folder, "etc"),
        APP_HOOKS_DIR: join(folder, "hooks"),
        APP_DB_PASSWORD_FILE: join(folder, "secret"),
        ...env,
      },
      ...options,
    });

  test("sets up a volume once, although it is started twice", async ({ expect, onTestFinished }) => {
    const folder = folderOf(onTestFinished, files);
    const env = { APP_WAIT_FOR: `pg://me:p@ss@${new URL(url).host}/app`, APP_EXTRA_ARGS: "--name 'a b'" };
    const both = await Promise.all([start(folder, env), start(folder, env)]);
    expect(both).toMatchObject(Array(2).fill({ stdout: "serving 3 words with pa$$ &word\n", status: 0 }));
    expect(both.map(({ stderr }) => stderr).join("")).toContain("entrypoint: hello from a hook\n");
    expect(read(folder, "data/loaded")).toBe("migrated at warn\none;\ntwo;\n");
    expect(read(folder, "etc/app.conf")).toBe("password = pa$$ &word\n");
    expect(statSync(join(folder, "etc/app.conf")).mode & 0o777).toBe(0o600);
  });

  test("passes signals on, and ends with the application's status", async ({ expect, onTestFinished }) => {
    const onStart = (child) =>
      child.stdout.on("data", (chunk) => child.kill(String(chunk).startsWith("serving") ? "SIGHUP" : "SIGTERM"));
    const result = await start(folderOf(onTestFinished, files), { LINGER: "1" }, { args: ["-q"], onStart });
    expect(result).toMatchObject({ stdout: "serving 1 words with pa$$ &word\nreloaded\n", stderr: "", status: 7 });
  });

  test("runs any other command at once, and refuses a secret given twice", async ({ expect, onTestFinished }) => {
    const folder = folderOf(onTestFinished, files);
    const args = ["-qt5", "sh", "-c", 'echo "$APP_DB_PASSWORD ${APP_DB_PASSWORD_FILE-gone}"'];
    expect(await start(folder, {}, { args })).toMatchObject({ stdout: "pa$$ &word gone\n", status: 0 });
    const twice = await start(folder, { APP_DB_PASSWORD: "x" });
    expect(twice).toMatchObject({ status: 64, stderr: expect.stringContaining("are both set") });
    expect(existsSync(join(folder, "data"))).toBe(false);
  });
});

describe.concurrent.for(shellsForCase("installer example"))("the installer on $name", (shell) => {
  // BusyBox's shell runs its own uname, so the stand-in gives this machine's architecture too.
  const commands = {
    uname: `[ "$1" = -s ] && echo Linux || echo ${machine()}`,
    ldd: 'echo "$LIBC" >&2; exit 1',
    sleep: ":",
  };
  const install = (home, args, env = {}) =>
    runExample("install", shell, { args, commands, env: { HOME: home, SHELL: "/bin/sh", TIDE_MIRROR: url, ...env } });
  const installed = (home) => String(execFileSync(join(home, ".tide/bin/tide")));

  test("installs, updates and removes", async ({ expect, onTestFinished }) => {
    const home = folderOf(onTestFinished, { ".profile": "umask 077\n" });
    expect(await install(home, ["-r", "v1.4.0", "--yes"])).toMatchObject({ status: 0, stderr: "", leftInTmp: [] });
    expect(installed(home)).toBe("old\n");
    const stdout = "downloading new.tgz\ninstalled tide 1.5.0\n";
    expect(await install(home, [])).toMatchObject({ stdout, status: 0 });
    expect(readlinkSync(join(home, ".tide/bin/tide"))).toBe(join(home, ".tide/versions/1.5.0/tide"));
    expect(read(home, ".profile").match(/export PATH=/g)).toHaveLength(1);
    expect(await install(home, ["--uninstall", "--yes"])).toMatchObject({ stdout: "removed tide 1.5.0\n", status: 0 });
    expect(read(home, ".profile")).toBe("umask 077\n\n");
  });

  test("keeps what works when a build is damaged or does not run", async ({ expect, onTestFinished }) => {
    const home = folderOf(onTestFinished);
    const piped = await runShell(`${shell.command.join(" ")} -s -- -q`, {
      shell,
      commands,
      stdin: exampleScript("install", shell),
      env: { HOME: home, TIDE_MIRROR: `${url}/`, LIBC: "musl libc" },
    });
    expect(piped).toMatchObject({ stdout: "", stderr: "", status: 0 });
    expect((await install(home, ["-r", "beta"])).stderr).toContain("the linux build does not run on this machine");
    expect((await install(home, ["-r", "1.3.0"])).stderr).toMatch(/sha256|checksum/i);
    expect([installed(home), readdirSync(join(home, ".tide/versions"))]).toEqual(["musl\n", ["1.5.0"]]);
  });
});

describe.concurrent.for(shellsForCase("service script"))("the service script on $name", (shell) => {
  // It ends by itself if its folder goes, so a failed test leaves nothing running.
  const daemon = `trap 'echo reloading' HUP
    [ "$MODE" != crash ] || { echo no licence; exit 1; }
    echo "ready as $1"
    while [ -e "$PWD/relay.env" ]; do sleep 0.05; done`;
  const settings = `RELAY_COMMAND=sh daemon.sh 'main relay'\nMODE=normal\n`;
  const service = (home, args, env = {}) => runExample("service", shell, { args, env: { RELAY_HOME: home, ...env } });

  test("starts one daemon, which outlives it, and stops it", async ({ expect, onTestFinished }) => {
    const home = folderOf(onTestFinished, { "relay.env": settings, "daemon.sh": daemon });
    const both = await Promise.all([service(home, ["start"]), service(home, ["start", "-t20"])]);
    expect(both.map(({ stdout }) => stdout).sort()).toEqual(["relay is running already\n", "starting relay... ok\n"]);
    expect(await service(home, ["status"])).toMatchObject({ stdout: "relay is running\n", status: 0 });
    expect((await service(home, ["logs", "-n1"])).stdout).toBe("ready as main relay\n");
    expect(await service(home, ["stop"])).toMatchObject({ stdout: "stopping relay... ok\n", status: 0 });
    expect(await service(home, ["status"])).toMatchObject({ stdout: "relay is not running\n", status: 3 });
    expect(await service(home, ["stop"])).toMatchObject({ stdout: "relay is not running\n", status: 0 });
  });

  test("shows the log of a daemon that ends at once", async ({ expect, onTestFinished }) => {
    const home = folderOf(onTestFinished, { "relay.env": settings, "daemon.sh": daemon });
    const { stdout, stderr, status } = await service(home, ["start"], { MODE: "crash" });
    expect({ stdout, status }).toEqual({ stdout: "starting relay... failed\n", status: 1 });
    expect(stderr).toMatch(/no licence\n.*relay ended at once/);
    expect(existsSync(join(home, "run/relay.pid"))).toBe(false);
  });
});
