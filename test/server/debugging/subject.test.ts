import { expect, test } from "vitest";
import { startServer } from "../../support/lsp.js";

test("chooses a sample to debug: a likely tagged one, else the first, else an example", async () => {
  const { request, uri } = await startServer({
    files: {
      "tagged.bnf": '# @samples *.txt\nprogram ::= "a" ;\n',
      "inline.bnf": '# @accept "a"\nprogram ::= "a" ;\n',
      "bare.bnf": 'program ::= "a" ;\n',
      "a.txt": "a",
      "b.txt": "a",
    },
  });
  const choose = (grammar, ...names) =>
    request("bnf/debugSubject", { grammar: uri(grammar), candidates: names.map(uri) });
  expect(await choose("tagged.bnf", "tagged.bnf", "b.txt")).toEqual({ sample: uri("b.txt") });
  expect(await choose("tagged.bnf")).toEqual({ sample: uri("a.txt") });
  expect(await choose("inline.bnf", "b.txt")).toEqual({ example: "a" });
  expect(await choose("bare.bnf", "b.txt")).toEqual({});
});
