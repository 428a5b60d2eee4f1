/**
 * Parses 1 MB of JSON and walks its 5,000 records, against `jq -r` piped into `while read`.
 * Run `npm run build`, then `node bench/json.mjs [--runs N] [SHELL:AWK ...]`, such as `dash:mawk`.
 */
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const COMPILER = fileURLToPath(new URL("../dist/sh2c.js", import.meta.url));
const RECORDS = 5000;
const SETUPS = ["bash:gawk", "bash:mawk", "dash:gawk", "dash:mawk", "dash:original-awk", "busybox:busybox"];

const walk = (users) => `func main() {
    ${users} = json.parse(read_file(arg(1))).users
    let total = 0
    for user in users {
        if user.active {
            print($"{user.id} {user.name}")
        }
        set total += user.score
    }
    print(total)
}`;

const PROGRAMS = {
  dynamic: walk("let users"),
  typed: walk("let users: list<{ id: int, name: string, active: bool, score: int }>"),
};

const WITH_JQ = `jq -r '.users[] | [.id, .name, .active, .score] | @tsv' "$1" | {
  total=0
  while IFS='\t' read -r id name active score; do
    if [ "$active" = true ]; then printf '%s\\n' "$id $name"; fi
    total=$((total + score))
  done
  echo "$total"
}`;

function document(count) {
  const users = Array.from({ length: count }, (_, id) => ({
    id,
    name: id % 10 === 0 ? `Zoë "Z" Nº ${id}` : `User number ${id}`,
    email: `user${id}@example.com`,
    active: id % 3 > 0,
    tags: ["staff", `team-${id % 17}`],
    address: { city: "Springfield", zip: String(10000 + id) },
    note: "Joined by invitation",
    score: (id * 37) % 1000,
  }));
  return JSON.stringify({ count, users });
}

/** The output, and the least processor time of some runs in milliseconds, which a busy machine disturbs little. */
function measure(command, env, runs) {
  const results = Array.from({ length: runs }, () => {
    const lines = execFileSync("bash", ["--norc", "-c", '"$@" && times', "-", ...command], {
      env,
      encoding: "utf8",
    }).split("\n");
    const times = [...lines.at(-2).matchAll(/(\d+)m([\d.]+)s/g)];
    const seconds = times.reduce((sum, [, minutes, rest]) => sum + minutes * 60 + Number(rest), 0);
    return { output: lines.slice(0, -3).join("\n"), time: seconds * 1000 };
  });
  return results.reduce((best, each) => (each.time < best.time ? each : best));
}

const { values, positionals } = parseArgs({
  options: { runs: { type: "string", default: "3" } },
  allowPositionals: true,
});
const folder = fs.mkdtempSync(join(tmpdir(), "sh2-bench-"));
const save = (name, text) => {
  fs.writeFileSync(join(folder, name), text, { mode: 0o755 });
  return join(folder, name);
};

try {
  const [small, large] = [RECORDS / 4, RECORDS].map((count) => save(`${count}.json`, document(count)));
  const reference = save("jq.sh", WITH_JQ);
  for (const [name, source] of Object.entries(PROGRAMS)) {
    const path = save(`${name}.sh2`, source);
    for (const target of ["bash", "posix"])
      execFileSync(process.execPath, [COMPILER, "--target", target, path, "-o", join(folder, `${name}.${target}`)]);
  }
  const env = { PATH: `${folder}:${process.env.PATH}`, LC_ALL: "C.UTF-8" };
  const rows = {};
  for (const setup of positionals.length > 0 ? positionals : SETUPS) {
    const [shell, awk] = setup.split(":");
    fs.rmSync(join(folder, "awk"), { force: true });
    fs.symlinkSync(execFileSync("which", [awk], { encoding: "utf8" }).trim(), join(folder, "awk"));
    const start = shell === "busybox" ? [shell, "sh"] : [shell];
    const run = (script, input) => measure([...start, script, input], env, Number(values.runs));
    const jq = run(reference, large);
    for (const name of Object.keys(PROGRAMS)) {
      const script = join(folder, `${name}.${shell === "bash" ? "bash" : "posix"}`);
      const { output, time } = run(script, large);
      if (output !== jq.output) throw new Error(`${name} on ${setup} prints something else than jq does`);
      rows[`${setup} ${name}`] = {
        "jq ms": Math.round(jq.time),
        "sh2 ms": Math.round(time),
        "times jq": Number((time / jq.time).toFixed(1)),
        "growth for 4x the data": Number((time / run(script, small).time).toFixed(1)),
      };
    }
  }
  console.log(`${RECORDS} records, ${fs.statSync(large).size} bytes`);
  console.table(rows);
} finally {
  fs.rmSync(folder, { recursive: true });
}
