import { createHash } from "node:crypto";
import { createServer } from "node:net";
import { deflateSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { serve } from "./server.js";
import {
  bash,
  busyboxWith,
  checks,
  dash,
  locate,
  mainSystems,
  onlyWith,
  PASSED,
  program,
  systemsFor,
} from "./systems.js";

const BINARY = Buffer.from([0, 1, 255, 10]);
const SUM = createHash("sha256").update(BINARY).digest("hex");
const PACKED = { gzip: gzipSync("unpacked"), deflate: deflateSync("unpacked"), "utf-8": "never packed" };
let whenHanging = () => {};

function handle(request, response, body) {
  const [, route, detail] = request.url.split(/[/?]/);
  const { method, url, headers } = request;
  if (route === "echo") response.end(`${method} ${url} ${headers["x-key"] ?? "-"} ${body}`);
  else if (route === "status") response.writeHead(Number(detail)).end(detail === "204" ? "" : "why\n");
  else if (route === "redirect") response.writeHead(Number(detail), { Location: "/echo", "X-Old": "1" }).end("moved");
  else if (route === "away") response.writeHead(302, { Location: `${other}/echo` }).end();
  else if (route === "onward") response.writeHead(307, { Location: `${other}/describe` }).end();
  else if (route === "describe")
    response.end(["content-length", "content-type", "x-key"].map((name) => headers[name] ?? "-").join(" "));
  else if (route === "spaced") response.writeHead(302, { Location: `${other}/echo/two words` }).end();
  else if (route === "packed") response.writeHead(200, { "Content-Encoding": detail }).end(PACKED[detail]);
  else if (route === "stall") response.writeHead(200, { "Content-Length": 100 }).write("part");
  else if (route === "loop") response.writeHead(302, { Location: "/loop" }).end();
  else if (route === "local") response.writeHead(302, { Location: "file:///dev/null" }).end();
  else if (route === "binary") response.end(BINARY);
  else if (route === "cut") response.writeHead(200, { "Content-Length": 100 }).write("part", () => response.destroy());
  else if (route === "hang") whenHanging();
  else response.writeHead(200, { "X-Twice": ["a", "b: c"], "Set-Cookie": ["a=1", "b=2"], "X-Empty": "" }).end();
}

const [url, other] = [await serve(handle), await serve(handle)];

/** A port that was ours a moment ago, and is closed. */
const closed = await new Promise((resolve) => {
  const server = createServer().listen(0, "127.0.0.1", () => {
    const { port } = server.address();
    server.close(() => resolve(`http://127.0.0.1:${port}`));
  });
});

const KEY = 'headers={ "X-Key": "k" }';

const basics = checks([
  [`let answer = http.post("${url}/echo?a[1]={x}", "@é\\x\\n\\n", headers={ "X-Key": "\\"q\\" \\\\n" })`],
  ["[str(answer.status), str(answer.ok), answer.body]", '200 true POST /echo?a[1]={x} "q" \\n @é\\x\n\n'],
  [`let { headers } = http.get("${url}/headers")`],
  [
    'pick(headers, ["x-twice", "set-cookie", "x-empty"])',
    '{"x-twice":"a, b: c","set-cookie":"a=1\\nb=2","x-empty":""}',
  ],
  [`let missing = http.get("${url}/status/404")`],
  ["[str(missing.status), str(missing.ok), missing.body]", "404 false why\n"],
  [`http.download("${url}/binary", "-a *", sha256="${SUM.toUpperCase()}")`],
  ["fs.list()", "-a *"],
  ['http.encode("a b/é~_.-&=+%\\n")', "a%20b%2F%C3%A9~_.-%26%3D%2B%25%0A"],
  ['http.encode("plain-1.0")', "plain-1.0"],
  [`print(http.get("${closed}/secret?token").body)`, { fails: /^7: GET http:\/\/127.0.0.1:\d+ failed: .*connect/ }],
  [`print(http.get("${url}", headers={ "A": "b\\nC: d" }).ok)`, { fails: "1: the header A holds a newline" }],
  [`print(http.get("${url}", headers={ "A: b\\nC": "d" }).ok)`, { fails: /^1: the name of a header/ }],
]);

test.for(systemsFor("requests"))("requests on $name", async (system) => {
  expect(await basics(system)).toEqual(PASSED);
});

const details = checks([
  [`http.request("PUT", "${url}/echo", body="").body`, "PUT /echo - "],
  [`http.request("DELETE", "${url}/echo", headers={ "X-Key": "" }).body`, "DELETE /echo  "],
  [`let head = http.request("HEAD", "${url}/headers")`],
  ['[head.body, head.headers["x-twice"] ?? ""]', " a, b: c"],
  [`http.get("${url}/status/204").body`, ""],
  [`let large = repeat("é\\u{1f}\\n", 100000)`],
  [`http.post("${url}/echo", large).body == "POST /echo - " & large`, "true"],
  [`http.get("${url}/redirect/301", ${KEY}).body`, "GET /echo k "],
  [`"x-old" in http.get("${url}/redirect/302").headers`, "false"],
  [`http.post("${url}/redirect/302", "b").body`, "GET /echo - "],
  [`http.post("${url}/redirect/307", "b").body`, "POST /echo - b"],
  [`http.request("DELETE", "${url}/redirect/303").body`, "GET /echo - "],
  [`http.get("${url}/away", ${KEY}).body`, "GET /echo - "],
  [
    `map(["POST", "PUT", "PATCH", "GET"], method => http.request(method, "${url}/describe").body)`,
    "0 - - 0 - - 0 - - - - -",
  ],
  [`http.request("POST", "${url}/describe", headers={ "Content-Type": "a/b" }).body`, "0 a/b -"],
  [`http.post("${url}/onward", "{}", headers={ "content-type": "a/b", "X-Key": "k" }).body`, "2 a/b -"],
  [`http.get("${url}/spaced").body`, "GET /echo/two%20words - "],
  [
    `map(["gzip", "deflate", "utf-8"], name => http.get($"${url}/packed/{name}").body)`,
    "unpacked unpacked never packed",
  ],
  [`print(http.get("${url}/loop").ok)`, { fails: /^1: .*more than 20 redirects$/ }],
  [`print(http.get("${url}/local").ok)`, { fails: /^1: .*"file" not supported/ }],
  [`print(http.get("${url}/hang", timeout=0.1).ok)`, { fails: /^124: .*timed out/ }],
  [`print(http.get("${url}/cut").ok)`, { fails: /^18: / }],
  [`print(http.get("${url}/binary").ok)`, { fails: /^1: .*not text; use http.download$/ }],
  [`print(http.get("${url}", headers={ "A": "b\\r" }).ok)`, { fails: "1: the header A holds a newline" }],
  [`print(http.get("${url}/a\\nb").ok)`, { fails: /^1: a URL cannot hold blanks/ }],
  ['print(http.get("file:///dev/null").ok)', { fails: "1: a URL must start with http:// or https://" }],
  [`print(http.request("GET /", "${url}").ok)`, { fails: '1: "GET /" is not an HTTP method' }],
  [`print(http.get("${url}", timeout=0).ok)`, { fails: "1: a timeout must be above zero, not 0" }],
]);

test.for(mainSystems.slice(0, 3))("methods, redirects and faults on $name", async (system) => {
  expect(await details(system)).toEqual(PASSED);
});

// Each is a script of its own, which carries only the code for its kind of request.
test.for([
  [`print(http.get("${url}/redirect/302").body)`, "GET /echo - \n"],
  [`print(http.get("${url}/away", ${KEY}).body)`, "GET /echo - \n"],
  [`print(http.post("${url}/redirect/307", "b").body)`, "POST /echo - b\n"],
  [
    `let given = { "X-Key": "a" } set given["X-Key"] = "b" print(http.get("${url}/echo", given).body)`,
    "GET /echo b \n",
  ],
  [`http.download("${url}/redirect/302", "file") print(read_file("file"))`, "GET /echo - \n"],
  [`print(http.get("${url}/echo", { "X-Key": input() ?? "" }, float(input() ?? "")).body)`, "GET /echo first \n"],
  [`let { headers } = http.get("${url}/headers") print(headers["x-twice"])`, "a, b: c\n"],
  [`print(contains(json.stringify(http.get("${url}/headers")), "x-twice"))`, "true\n"],
  [`let all = [http.get("${url}/headers")] print(len(all[0].headers) > 0)`, "true\n"],
  [`let answer = http.get("${url}/headers") let look = () => len(answer.headers) print(look() > 0)`, "true\n"],
  [`let answer = http.get("${url}/headers") parallel n in [1] { print(len(answer.headers) > 0) }`, "true\n"],
])("alone in its script: %s", async ([source, stdout]) => {
  for (const system of [bash, dash]) {
    expect(await program(source)(system, { stdin: "first\n30\n" })).toMatchObject({ stdout, stderr: "" });
  }
});

const downloads = checks([
  [`http.download("${url}/redirect/302", "file") fs.chmod("file", "750")`],
  [`http.download("${url}/status/404", "file")`, { fails: /^[1-9].*404/ }],
  [`http.download("${url}/cut", "file")`, { fails: /^[1-9]/ }],
  [`http.download("${url}/hang", "file", timeout=0.2)`, { fails: /^124: .*timed out/ }],
  [`http.download("${url}/stall", "file", timeout=0.2)`, { fails: /^124: .*timed out/ }],
  [`http.download("${url}/echo", "/dev/fd/1") print("|")`, { fails: "GET /echo - |" }],
  [`http.download("${url}/echo", "/dev/fd/1", sha256="${SUM}")`, { fails: /^1: wrong checksum/ }],
  [`http.download("${url}/packed/gzip", "file")`],
  ['fs.size("file")', String(PACKED.gzip.length)],
  [`http.download("${url}/echo", "file")`],
  [`http.download("${closed}", "absent")`, { fails: /^[1-9]/ }],
  [`http.download("${url}/echo", "file", sha256="${SUM}")`, { fails: /^1: wrong checksum for "file"/ }],
  [`http.download("${url}/echo", "file", sha256="")`, { fails: /^1: wrong checksum for "file"/ }],
  ['[read_file("file")] + fs.list()', "GET /echo -  file"],
  [`http.download("${url}/binary", "file")`],
  ['[hash.sha256_file("file"), fs.stat("file").mode]', `${SUM} 750`],
]);

const utilities = "awk cat chmod cp date ls mktemp mv rm sha256sum tr".split(" ");

test.for([
  { ...dash, name: "curl" },
  { ...onlyWith("wget", ...utilities), name: "GNU wget" },
  { ...busyboxWith(), name: "BusyBox wget" },
])("a failed download by $name leaves the file as it was", async (system) => {
  expect(await downloads(system)).toEqual(PASSED);
});

test("Ctrl-C during a download leaves the file as it was", async () => {
  const onStart = (child) => (whenHanging = () => process.kill(-child.pid, "SIGINT"));
  const result = await program(`http.download("${url}/hang", "file")`)(dash, { files: { file: "old" }, onStart });
  whenHanging = () => {};
  expect(result.signal).toBe("SIGINT");
  expect(result.files).toEqual({ file: "old" });
});

test("no secret is on a command line or in a message, and .curlrc is not read", async () => {
  const { stdout, stderr, files } = await program(`
    write_file(home() & "/.curlrc", "include\\n")
    print(http.post("${url}/echo?secret", "secret", headers={ "X-Key": "secret" }).body)
    print(http.get("${closed.replace("//", "//me:secret@")}/secret").ok)`)(dash, {
    commands: { curl: `echo "$*" >>arguments; exec ${locate("curl")} "$@"` },
  });
  expect(stdout).toBe("POST /echo?secret secret secret\n");
  expect(files.arguments).toContain("--config");
  expect(stderr).toContain(closed);
  expect(files.arguments + stderr).not.toContain("secret");
});

test("a password that holds the marks of a URL is in no message, whatever the client says", async () => {
  const passwords = ["sesame/x", "sesame?x", "sesame#x", "4711/sesame", "open@sesame/x"];
  const run = checks([
    ...passwords.map((password) => [
      `print(http.get("http://ann:${password}@127.0.0.1/").ok)`,
      { fails: "6: GET http://ann failed: curl exited with status 6" },
    ]),
    ['print(http.get("http://127.0.0.1/").ok)', { fails: "6: GET http://127.0.0.1 failed: curl exited with status 6" }],
  ]);
  const curl = `case $(cat) in *sesame*) echo "curl: (6) no host sesame" ;; *) echo "bad proxy a:sesame@b" ;; esac >&2; exit 6`;
  expect(await run(dash, { commands: { curl } })).toEqual(PASSED);
});

test("a missing curl is named", async () => {
  const fails = /^127: .*missing required command: curl/;
  const run = checks([
    [`print(http.get("${url}").ok)`, { fails }],
    [`http.download("${url}", "file", ${KEY})`, { fails }],
    [`http.download("${url.replace("//", "//me:secret@")}", "file")`, { fails }],
  ]);
  expect(await run(onlyWith(...utilities))).toEqual(PASSED);
  expect(await run(busyboxWith())).toEqual(PASSED);
});
