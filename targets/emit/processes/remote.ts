/** `with ssh`. The block's script stands in this one as a here-document, where a reviewer can read it. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { STRINGS } from "../../../compiler/types/index.js";
import * as sh from "../../shell/build.js";
import type { Word } from "../../shell/tree.js";
import { addBlock } from "./captures.js";
import { spreadCommand, spreadItems, type Spread } from "../values/collections.js";
import { RESULT_WORD, type Emitter } from "../state/emitter.js";
import { checked } from "../frames.js";
import { slot } from "../values/values.js";

export function runRemotely(emitter: Emitter, node: ir.Remote): Word {
  const { text, keepsArguments } = emitter.script.remoteScript(node.entry);
  const name = addBlock(emitter, "remote", () => [
    sh.redirected(sh.command("cat"), { kind: "document", content: text }),
  ]);
  let options: Spread = { words: [], named: [] };
  const [host = [], words = [], values = [], args = []] = emitter.inOrder([
    () => [slot(emitter, node.host)],
    () => (options = spreadItems(emitter, node.options)).words,
    () => [slot(emitter, node.values)],
    () => [keepsArguments ? slot(emitter, { kind: "arguments", type: STRINGS, of: "script" }) : []],
  ]);
  const command = sh.commandOf(
    spreadCommand(["sh2_ssh", name, ...host, ...values, ...args], { words, named: options.named }),
  );
  emitter.emit(checked(emitter, command, true));
  return RESULT_WORD;
}
