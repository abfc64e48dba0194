import { expect, test } from "vitest";
import { applyTextEdits, eventually, startServer } from "../../support/lsp.js";

const options = { tabSize: 4, insertSpaces: true };
const TEXT = 'a ::= "😀"|b;\r\nb ::=  ( "x"\r\nc ::= "😀"|(a); # 😀  \r\nd ::=c;';

test("formats a document or some of its lines, around a broken rule", async () => {
  const server = await startServer();
  expect(server.capabilities).toMatchObject({
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
  });
  await server.set("a.bnf", TEXT);
  expect(applyTextEdits(TEXT, await server.ask("formatting", "a.bnf", { options }))).toBe(
    'a ::= "😀" | b ;\r\nb ::=  ( "x"\r\nc ::= "😀" | ( a ) ; # 😀\r\nd ::= c ;\r\n',
  );
  const range = { start: { line: 1, character: 3 }, end: { line: 3, character: 0 } };
  expect(applyTextEdits(TEXT, await server.ask("rangeFormatting", "a.bnf", { options, range }))).toBe(
    'a ::= "😀"|b;\r\nb ::=  ( "x"\r\nc ::= "😀" | ( a ) ; # 😀\r\nd ::=c;',
  );
});

test("has nothing to do in a tidy grammar, or in another kind of file", async () => {
  const server = await startServer();
  await server.set("a.bnf", 'a ::= "x" ;\n');
  await server.set("a.txt", TEXT);
  expect(await server.ask("formatting", "a.bnf", { options })).toEqual([]);
  expect(await server.ask("formatting", "a.txt", { options })).toBeNull();
});

test("converts classic BNF by a quick fix on its one error", async () => {
  const server = await startServer();
  const text = '<a> ::= "😀" <b> | <b>\r\n<b> ::= "x"\r\n';
  await server.set("a.bnf", text);
  const [{ range }] = await eventually(() => {
    expect(server.diagnostics("a.bnf")).toMatchObject([{ code: "foreign-dialect" }]);
    return server.diagnostics("a.bnf");
  });
  const [{ edit }] = await server.codeActions("a.bnf", range);
  expect(applyTextEdits(text, edit.changes[server.uri("a.bnf")])).toBe('a ::= ( "😀" b ) | b ;\r\nb ::= "x" ;\r\n');
});
