/** For `--runtime`: one file of helpers, and the scripts that load it. */
import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Host } from "../../compiler/host.js";
import { isRuntime, stampAskedOf, type SharingScript } from "../../targets/generate.js";
import { CommandError } from "../cli/exit.js";
import { readEntry, statOf } from "../cli/input.js";
import { followLinks } from "../cli/write-file.js";
import {
  analyzeInput,
  emitRuntime,
  emitSharingScript,
  type EmitOptions,
  type Program,
} from "../host/embedded-compiler.js";
import { causeOf, realPath } from "../host/node-host.js";
import { readOutput } from "./outputs.js";

const STAMP_LENGTH = 12;

/** A script that the runtime serves. Its paths are absolute, with no link in them. */
interface Member {
  readonly scriptPath: string;
  readonly sourcePath: string;
}

/**
 * The runtime lists its scripts and their sources. A build of only some of them compiles the others too, without
 * writing them, so that the file goes on serving them all.
 */
export class RuntimeFile {
  private readonly place: string;
  private readonly members = new Map<string, Member & { readonly script: SharingScript }>();

  constructor(
    readonly path: string,
    private readonly options: EmitOptions & { readonly force?: boolean | undefined },
    private readonly host?: Host,
  ) {
    if (path.endsWith(".sh2")) throw new CommandError(`The runtime cannot be ${path}: give it a name that ends in .sh`);
    this.place = placeOf(path);
  }

  /** Takes in the program, and gives its script. */
  add(program: Program, sourcePath: string, scriptPath: string): string {
    const member = { scriptPath: placeOf(scriptPath), sourcePath: placeOf(sourcePath) };
    if (member.scriptPath === this.place) {
      throw new CommandError(`The runtime and the script of ${sourcePath} would both be written to ${scriptPath}`);
    }
    // POSIX sh has no way to write most of them, and they would break the script's one-line complaints.
    if (/\p{Cc}/u.test(this.pathFrom(member))) {
      throw new CommandError(`The path from ${scriptPath} to its runtime holds a control character; rename that part`);
    }
    const script = this.emit(program, member);
    this.members.set(member.scriptPath, { ...member, script });
    return script.text;
  }

  /** The file's text, for the scripts that were added and those that it already serves. */
  text(): string {
    for (const member of this.listed()) if (!this.members.has(member.scriptPath)) this.keepServing(member);
    const members = [...this.members.values()];
    const fromHere = (path: string): string => quoted(relative(dirname(this.place), path));
    const notes = members.map(({ scriptPath, sourcePath }) => `${fromHere(scriptPath)} from ${fromHere(sourcePath)}`);
    const scripts = members.map(({ script }) => script);
    return emitRuntime(scripts, notes.sort(), this.options);
  }

  private pathFrom({ scriptPath }: Member): string {
    return relative(dirname(scriptPath), this.place);
  }

  private emit(program: Program, member: Member): SharingScript {
    const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, STAMP_LENGTH);
    return emitSharingScript(program, { path: this.pathFrom(member), digest }, this.options);
  }

  private listed(): Member[] {
    const text = readOutput(this.path) ?? "";
    const opening = isRuntime(text) ? (text.split(/\r?\n\r?\n/, 1)[0] ?? "") : "";
    const pathOf = (name = ""): string => resolve(dirname(this.place), JSON.parse(name) as string);
    return [...opening.matchAll(MEMBER_LINE)].map(([, script, source]) => ({
      scriptPath: pathOf(script),
      sourcePath: pathOf(source),
    }));
  }

  private keepServing(member: Member): void {
    const written = statOf(member.scriptPath)?.isFile() ? readOutput(member.scriptPath) : undefined;
    const stamp = written && stampAskedOf(written, this.pathFrom(member));
    // It is gone, or has since been built to stand alone or for another runtime.
    if (!stamp) return;
    const program = this.compile(member.sourcePath);
    const script = program && this.emit(program, member);
    if (script?.stamp === stamp) {
      this.members.set(member.scriptPath, { ...member, script });
      return;
    }
    if (this.options.force) return;
    const [scriptPath, sourcePath] = [relative(".", member.scriptPath), relative(".", member.sourcePath)];
    const remedy = script
      ? `is stale or was built with other flags; build ${sourcePath} too`
      : `has no source that compiles; mend ${sourcePath}, or delete the script`;
    throw new CommandError(`${scriptPath} also loads ${this.path}, and ${remedy}. --force leaves it behind`);
  }

  private compile(sourcePath: string): Program | undefined {
    if (!statOf(sourcePath)?.isFile()) return undefined;
    return analyzeInput({ ...readEntry(sourcePath), host: this.host, mode: "module" }).program;
  }
}

const QUOTED = String.raw`"(?:[ !#-[\]-~]|\\u[\da-f]{4})*"`;
const MEMBER_LINE = new RegExp(`^# (${QUOTED}) from (${QUOTED})\\r?$`, "gm");

/** A JSON string of plain ASCII, which any name can be in a comment. */
function quoted(name: string): string {
  return `"${name.replace(/[^ -~]|["\\]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;
}

/** Where a file that may not exist yet will really be. A script follows the same links when it runs. */
function placeOf(path: string): string {
  const real = (each: string): string => (statOf(each) ? realPath(each) : join(real(dirname(each)), basename(each)));
  try {
    return statSync(path, { throwIfNoEntry: false }) ? realPath(path) : real(followLinks(path));
  } catch (error) {
    throw new CommandError(`Cannot write to ${path}: ${causeOf(error)}`);
  }
}
