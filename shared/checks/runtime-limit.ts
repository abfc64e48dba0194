// A sample that passes here, and that v4 throws on for its size.
import type { Task } from "../base/task.js";
import { figure } from "../base/words.js";
import { type Parse, parse } from "../engine/parse.js";
import type { Tree } from "../engine/tree.js";

/** v4 copies the input into its first page of memory, behind the grammar's literals. */
const PAGE_BYTES = 64 * 1024;
const MEMORY_BYTES = 640 * 1024;
const NODE_BYTES = 20;
/** No grammar in use makes this many nodes for each byte, so shorter samples need no tree to be judged. */
const MOST_NODES_PER_BYTE = 200;

/** The message of a `runtime-limit` warning, if the sample deserves one. */
export function* runtimeLimit({ grammar, entry, input, status, tree }: Parse): Task<string | undefined> {
  if (grammar.dialect !== "v4" || status === "aborted") return undefined;
  const literals = new Map(
    grammar.expressions.flatMap((item) => (item.kind === "literal" ? [[item.value, item.units.length]] : [])),
  );
  const room = [...literals.values()].reduce((left, bytes) => left - bytes, PAGE_BYTES);
  if (input.length > room) {
    return `The v4 runtime throws on an input of more than about 65,000 bytes, and this one has ${figure(input.length)}.`;
  }
  if (input.length * MOST_NODES_PER_BYTE * NODE_BYTES < MEMORY_BYTES) return undefined;
  const built = tree ?? (yield* parse(grammar, entry, input)).tree;
  const bytes = input.length + (built ? bytesOf(built) : 0);
  if (bytes <= MEMORY_BYTES) return undefined;
  return `The v4 runtime throws when input and tree need more than 640 KiB, and these need about ${figure(Math.ceil(bytes / 1024))} KiB. Gather text with ... or omit it with %, for fewer nodes.`;
}

function bytesOf(tree: Tree): number {
  let bytes = 0;
  for (let node = tree.root; node < tree.size; node = tree.following(node)) {
    bytes += NODE_BYTES;
    if (!tree.isLeaf(node)) continue;
    bytes += tree.end(node) - tree.start(node);
    for (let hole = node + 1; hole < tree.after(node); hole++) bytes -= tree.end(hole) - tree.start(hole);
  }
  return bytes;
}
