// Fixtures in which `$0` is the cursor and «…» are the ranges that a test expects or selects.
import { expect } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { applyTextEdits, startServer, withCursor } from "./lsp.js";

const BROKEN_RULE = 'half ::= ( "😀" | "typed\n';
const VARIANTS = [
  { name: "as written", lineEnd: "\n", head: "" },
  { name: "with CRLF", lineEnd: "\r\n", head: "" },
  { name: "below a broken rule", lineEnd: "\n", head: `${BROKEN_RULE}\n` },
];

/**
 * Starts a server, and gives `check(marked, observe, expected)`. That opens the fixture as it is, with CRLF, and below a
 * broken rule, and compares what `observe` makes of it with `expected`, which by default is the fixture with its marks.
 */
export async function startFixtures({ name = "a.bnf", ...options } = {}) {
  const server = await startServer(options);
  const check = async (marked, observe, expected = marked.replace("$0", "")) => {
    for (const variant of name.endsWith(".bnf") ? VARIANTS : VARIANTS.slice(0, 2)) {
      const fixture = await open(server, name, marked, variant);
      expect(await observe(fixture), `${variant.name}: ${marked}`).toEqual(expected);
    }
  };
  return { server, check };
}

/** Puts marks, or other labels, around ranges of a text. */
export function withMarks(text, ranges) {
  const at = (position, newText) => ({ range: { start: position, end: position }, newText });
  const ends = ranges.toReversed().map(({ end, label }) => at(end, label ? `:${label}»` : "»"));
  return applyTextEdits(text, [...ends, ...ranges.map(({ start }) => at(start, "«"))]);
}

async function open(server, name, marked, { lineEnd, head }) {
  const source = (head + marked).replaceAll("\n", lineEnd);
  const { text, position } = withCursor(source.replace(/[«»]/g, ""));
  const document = TextDocument.create("", "", 0, text);
  const bare = source.replace("$0", "");
  const range = bare.includes("«")
    ? { start: document.positionAt(bare.indexOf("«")), end: document.positionAt(bare.indexOf("»") - 1) }
    : { start: position, end: position };
  const firstLine = head.split("\n").length - 1;
  /** Undoes the variant. A line end of the wrong kind stays in sight. */
  const plain = (result) =>
    result
      .split(lineEnd)
      .map((line) => line.replaceAll("\n", "␊"))
      .slice(firstLine)
      .join("\n");
  await server.set(name, text);
  return {
    position,
    range,
    firstLine,
    whole: { start: { line: firstLine, character: 0 }, end: document.positionAt(text.length) },
    ask: (method, more) => server.ask(method, name, { position, ...more }),
    textAt: (found) => document.getText(found).replaceAll(lineEnd, "\n"),
    mark: (ranges) => plain(withMarks(text, ranges)),
    apply: (edits) => plain(applyTextEdits(text, edits.changes?.[server.uri(name)] ?? edits)),
  };
}
