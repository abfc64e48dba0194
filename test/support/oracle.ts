// The published runtimes, as judges.
import v3 from "bnf-v3";
import { bnf, wasm } from "bnf-v4";

/** Whether the runtime can read the text, whatever it then makes of it. */
export function runtimeReads(text, dialect) {
  if (dialect === "v3") {
    const syntax = v3.BNF.parse(text);
    return !("msg" in syntax);
  }
  // Its own parser is a reused instance, which would read on into what an earlier text left behind.
  bnf.Parse_Program("\x01".repeat(Buffer.byteLength(text) + 16), false);
  const result = bnf.Parse_Program(text, false);
  return Boolean(result.root) && !result.isPartial;
}

/**
 * Gives `(input, entry) => { status, tree }`, or nothing if the runtime rejects the grammar. The status is `crashed`
 * if it throws. v4 runs out of memory after about 1,600 calls of this in one process.
 */
export function compileWithRuntime(text, dialect) {
  let parse;
  try {
    parse = dialect === "v3" ? compileV3(text) : compileV4(text);
  } catch {
    return undefined;
  }
  if (!parse) return undefined;
  return (input, entry = "program") => {
    try {
      return parse(input, entry);
    } catch {
      return { status: "crashed" };
    }
  };
}

function compileV4(text) {
  const module = wasm.Compile2Wasm(text);
  if (!module.emitBinary) return undefined;
  const binary = module.emitBinary();
  module.dispose();
  return (input, entry) => {
    // A reused instance can match bytes that the previous input left behind.
    const result = wasm.Runner.Parse(wasm.Runner.Create(binary), input, false, entry);
    if (!result.root) return { status: "failed" };
    return { status: result.isPartial ? "partial" : "ok", tree: plain(result.root, (node) => [node.start, node.end]) };
  };
}

function compileV3(text) {
  const syntax = v3.BNF.parse(text);
  if ("msg" in syntax) return undefined;
  const parser = v3.Compile(syntax);
  return (input, entry) => {
    const root = parser.parse(input, true, entry);
    if ("msg" in root) return { status: "failed" };
    const tree = plain(root, ({ ref }) => [ref.start.index, ref.end.index]);
    return { status: tree.end === input.length ? "ok" : "partial", tree };
  };
}

function plain(node, spanOf) {
  const [start, end] = spanOf(node);
  const value = typeof node.value === "string" ? node.value : node.value.map((child) => plain(child, spanOf));
  return { type: node.type, start, end, value };
}
