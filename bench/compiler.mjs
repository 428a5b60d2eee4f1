// The compiler, as a whole process, against an empty Node script.
import { callChain, mixedProgram } from "./sources.mjs";
import { command, ratio, row, time, write } from "./support.mjs";

const node =
  (...args) =>
  () =>
    time([process.execPath, ...args]);
const sh2c = (source, ...flags) => node(...flags, command("sh2c"), source, "-o", "out.sh");
const empty = node(write("empty.cjs", ""));
const [small, large, huge] = [23, 10_000, 100_000].map((lines) => write(`mixed${lines}.sh2`, mixedProgram(lines)));

/** A timing is too noisy to fail on, so a miss is only marked. */
const limited = (measured, limit) => [measured, limit, ...(measured > limit ? ["OVER"] : [])];

row("The compiler", "ratio", "limit");
row("20 lines / empty script", ...limited(ratio(sh2c(small), empty, 21), 2.5));
row("10,000 lines / empty script", ...limited(ratio(sh2c(large), empty), 25));
row("10,000 functions / empty script", ratio(sh2c(write("chain.sh2", callChain(10_000))), empty));
row("100,000 lines / 10,000 lines", ratio(sh2c(huge), sh2c(large), 3));
const reporter = write("peak.cjs", 'process.on("exit", () => console.error(process.resourceUsage().maxRSS));');
row("peak memory for 100,000 lines", `${Math.round(Number(sh2c(huge, "--require", reporter)().stderr) / 1024)} MB`);
row("sh2do / sh2c, 20 lines", ratio(node(command("sh2do"), small), sh2c(small), 21));
