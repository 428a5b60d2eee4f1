/** Builds again whenever a source, or anything that one imports or tries to, changes. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Host } from "../../compiler/host.js";
import { reportFailure } from "../cli/command.js";
import { CommandError, EXIT } from "../cli/exit.js";
import { findSources, statOf } from "../cli/input.js";
import { writeError } from "../cli/streams.js";
import { nodeHost } from "../host/node-host.js";
import { buildAll, type BuildOptions } from "./build.js";

const SHORTEST_PAUSE_MS = 150;
/** In a large tree the pause grows, so that looking takes at most a twentieth of the time. */
const PAUSE_PER_LOOK = 20;

/**
 * It polls, since events miss what matters here: an import that does not exist yet, a folder replaced by a checkout,
 * and mounts shared with a container. It runs until a signal ends the process.
 */
export async function watch(operands: readonly string[], options: BuildOptions): Promise<number> {
  const missing = operands.find((operand) => !statOf(operand));
  if (missing !== undefined) throw new CommandError(`File not found: ${missing}`);

  for (;;) {
    // Each stamp is taken before its file is read, so a change during the build starts another.
    const sources = listSources(operands);
    const stamps = new Map(sources.map((path) => [path, stampOf(path)]));
    const host: Host = {
      ...nodeHost,
      readFile(path) {
        if (!stamps.has(path)) stamps.set(path, stampOf(path));
        return nodeHost.readFile(path);
      },
    };
    const exitCode = await buildAll(operands, options, host).catch(reportFailure);
    if (exitCode === EXIT.closedPipe) return exitCode;
    writeError(`${exitCode === EXIT.ok ? "Up to date" : "The build failed"}. Watching for changes; Ctrl-C stops.\n`);

    await until(
      () =>
        listSources(operands).join("\0") !== sources.join("\0") ||
        [...stamps].some(([path, stamp]) => stampOf(path) !== stamp),
    );
  }
}

async function until(hasChanged: () => boolean): Promise<void> {
  for (let pause = SHORTEST_PAUSE_MS; ;) {
    await sleep(pause);
    const start = performance.now();
    if (hasChanged()) return;
    pause = Math.max(SHORTEST_PAUSE_MS, (performance.now() - start) * PAUSE_PER_LOOK);
  }
}

/** The build reports a folder that is empty or unreadable. */
function listSources(operands: readonly string[]): string[] {
  try {
    return findSources(operands).map((source) => source.path);
  } catch {
    return [];
  }
}

function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : "missing";
}
