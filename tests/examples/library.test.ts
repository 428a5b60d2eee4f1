/** The examples that show the library, run as their users would. Their servers are on loopback. */
import { readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { serve } from "../library/server.js";
import { mainShells, makeFolder, removeFolder } from "../support/index.js";
import { runExample } from "./run-example.js";

const read = (...parts) => readFileSync(join(...parts), "utf8");

/** A folder that outlasts several runs. */
function folderOf(files) {
  const folder = makeFolder(files);
  onTestFinished(() => removeFolder(folder));
  return folder;
}

const PLANETS = [
  { name: "Mars", moons: 2, rings: false },
  { name: "Saturn", moons: 146, rings: true },
  { name: "Earth", moons: 1, rings: false },
];

const url = await serve((request, response, body) => {
  const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
  if (pathname === "/planets") response.end(JSON.stringify(PLANETS));
  else if (pathname === "/health") response.writeHead(Number(read(searchParams.get("dir"), "current/status"))).end();
  else if (request.headers.authorization !== "Bearer key") response.writeHead(401).end("no key\n");
  else {
    const { model, messages } = JSON.parse(body);
    response.end(JSON.stringify({ choices: [{ message: { content: `${model} heard: ${messages[0].content}` } }] }));
  }
});

describe.for(mainShells)("on $name", (shell) => {
  test("expenses adds up a sheet as a European spreadsheet saves it", async () => {
    const rows = ["2031-03-31;café;9", "2031-04-01;café;4.5", "2031-04-02;rent;700", "2031-04-09;café;6.25", ";;"];
    const files = {
      "april.csv": Buffer.from(["Spring;;", "Date;Category;Amount", ...rows].join("\r\n"), "latin1"),
      "budget.toml": '[limits]\n"café" = 10\n',
    };
    const expenses = (...options) => runExample("expenses", shell, { args: ["april.csv", ...options], files });
    expect(await expenses("--skip=1", "--encoding=windows-1252", "--since=2031-04-01")).toMatchObject({
      stdout: "café: 10.75, 0.75 over budget\nrent: 700.00\n",
      status: 0,
    });
    expect(await expenses("--skip=1")).toMatchObject({ stderr: expect.stringContaining("line 3 is not UTF-8") });
  });

  test("deploy goes back when the new build is not healthy", async () => {
    const dir = folderOf({});
    const stages = { qa: { dir, restart: ["echo", "restarting"], health: `${url}/health?dir=${dir}` } };
    const deploy = (args, status) =>
      runExample("deploy", shell, {
        args,
        files: { "deploy.json": JSON.stringify({ build: "out", stages }), "out/status": status },
      });
    expect(await deploy(["qa", "1"], "200")).toMatchObject({ stdout: "restarting\n1 is live on qa\n", status: 0 });
    expect(await deploy(["qa", "2"], "503")).toMatchObject({
      stderr: expect.stringMatching(/^going back to 1\nError in .*answered 503\n$/),
      status: 1,
    });
    expect(readlinkSync(join(dir, "current"))).toBe("releases/1");
    expect(await deploy(["prod", "3"], "200")).toMatchObject({ status: 2 });
  });

  test("ask sends the question to the endpoint that it is given", async () => {
    const ask = (env) =>
      runExample("ask", shell, { args: ["small", "--file", "note", "why", '"so"?'], files: { note: "é\\" }, env });
    const LLM_URL = `${url}/chat`;
    expect(await ask({ LLM_URL, LLM_KEY: "key" })).toMatchObject({
      stdout: 'small heard: é\\\nwhy "so"?\n',
      status: 0,
    });
    expect(await ask({ LLM_URL })).toMatchObject({ stderr: expect.stringContaining("401: no key"), status: 1 });
    expect(await ask({})).toMatchObject({ stderr: expect.stringContaining("set LLM_URL"), status: 2 });
  });

  test("configs writes every file or none", async () => {
    const files = { "config/prod/nginx.conf": "edited" };
    const refused = await runExample("configs", shell, { files });
    expect([refused.status, refused.files]).toEqual([1, files]);

    const forced = await runExample("configs", shell, { files, args: ["--force"] });
    expect(forced.stdout.trim().split("\n").sort()).toEqual(Object.keys(forced.files).sort());
    expect(Object.keys(forced.files)).toHaveLength(6);
    expect(forced.files["config/prod/nginx.conf"]).toBe("server_name shop.test;\naccess_log /var/log/shop/prod.log;\n");
    expect(forced.files["config/dev/app.yaml"]).toContain("replicas: 1\nlog:\n  level: debug\n");
  });

  test("api-table sorts, cuts and picks", async () => {
    const args = [`${url}/planets`, "--by", "moons", "--top", "2", "name", "moons"];
    expect(await runExample("api-table", shell, { args })).toMatchObject({
      stdout: "name   moons\nEarth      1\nMars       2\n",
      status: 0,
    });
  });

  test("clock rewrites its line, and ends it", async () => {
    const { stdout } = await runExample("clock", shell, { args: ["--seconds", "1"] });
    expect(stdout).toMatch(/^(\r\d\d:\d\d:\d\d){2}\n$/);
  });
});
