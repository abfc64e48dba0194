import { describe, expect, test } from "vitest";
import { startServer } from "../../support/lsp.js";
import { startFixtures, withMarks } from "../../support/marked.js";

const can = (textDocument) => ({ capabilities: { textDocument } });
const marking = (method, more) => async (fixture) =>
  fixture.mark(((await fixture.ask(method, more)) ?? []).map(({ range }) => range));

const LAYOUT = `program ::= "😀" item* ;
\titem ::= word
\t\t| number ;
\t\tword ::= "a"->"z"+ ;
    number ::= ( "0" ; gap ::= " " ;
last ::= "x" ;
`;

describe("definition", () => {
  test("goes from a name to its rule", async () => {
    const { check } = await startFixtures();
    const definition = marking("definition");
    await check('a ::= "😀" $0b ; «b» ::= "x" ;', definition);
    await check('a ::= %...b$0* ;\n«b» ::= "x" ;', definition);
    await check('a ::= ( "x" | b$0\n«b» ::= "x" | ;', definition);
    await check('a ::= b$0 ;\n«b» ::= "x" ;\n«b» ::= "y" ;', definition);
    await check('a ::= c ; b$0 "x" ;\n«b» ::= "x" ;', definition);
    await check('a ::= "b$0" ;\nb ::= "x" ;', definition);
    await check('# b$0\nb ::= "x" ;', definition);
    await check("a ::= miss$0ing ;", definition);
    await check("$0", definition);
  });

  test("gives a link with the whole rule to a client that takes one", async () => {
    const { check } = await startFixtures(can({ definition: { linkSupport: true } }));
    const observe = async ({ ask, textAt }) => {
      const [link] = await ask("definition");
      return [link.originSelectionRange, link.targetRange, link.targetSelectionRange].map(textAt);
    };
    await check('a ::= "😀" b$0c ;\nbc ::= "x" ;', observe, ["bc", 'bc ::= "x" ;', "bc"]);
  });

  test.each(["v3", "v4"])("goes from a sample to the expression that matched, in %s", async (dialect) => {
    const grammar = `# @dialect ${dialect}
# @samples *.txt
program ::= pair* %"." ;
pair ::= ( word | "😀" ) %" "* %( "=" | ":" ) number %end ;
word ::= ...( "a"->"z" "a"->"z"* ) ;
number ::= "0"->"9"+ "%"? ;
end ::= "\\r"? "\\n" ;
`;
    const { server, check } = await startFixtures({ name: "a.txt", files: { "g.bnf": grammar } });
    const target = async ({ ask }) => {
      const [{ uri, range }] = await ask("definition");
      expect(uri).toBe(server.uri("g.bnf"));
      return /«(.*)»/.exec(withMarks(grammar, [range]))[1];
    };
    await check("😀 =1$02\n.", target, '"0"->"9"+');
    await check("😀=1\n$0😀=2\n.", target, '"😀"');
    await check("😀=1\nab$0c=2\n.", target, '...( "a"->"z" "a"->"z"* )');
    await check("😀=1\n😀 $0 =2\n.", target, '%" "*');
    await check("😀=1\n😀  $0:2\n.", target, '%( "=" | ":" )');
    await check("😀=1\n😀=2$0\n.", target, "%end");
    await check(`${"ab=1\n".repeat(20_000)}.$0`, target, '%"."');
    await check("😀=1\nab=$02%?", target, '"0"->"9"+');
    await server.set("other.md", "ab=1");
    expect(await server.ask("definition", "other.md", { position: { line: 0, character: 1 } })).toBeNull();
  });
});

test("references and highlights", async () => {
  const { check } = await startFixtures();
  const all = marking("references", { context: { includeDeclaration: true } });
  const uses = marking("references", { context: { includeDeclaration: false } });
  await check('a ::= "😀" «b» "b" bb ; # b\n«$0b» ::= ( «b» ;', all);
  await check('a ::= "😀" «b$0» ; | «b» ;\nb ::= "x" !«b» ;', uses);
  await check("a ::= «missing$0» «missing» ;", uses);
  await check('a ::= "x" $0| a ;', all);
  const highlights = async ({ ask, mark }) =>
    mark((await ask("documentHighlight")).map(({ range, kind }) => ({ ...range, label: kind === 3 && "write" })));
  await check('a ::= "😀" b$0 ;\nb ::= "x" ;', highlights, 'a ::= "😀" «b» ;\n«b:write» ::= "x" ;');
});

test("call hierarchy", async () => {
  const { server, check } = await startFixtures();
  const calls = (direction) => async (fixture) => {
    const [item] = await fixture.ask("prepareCallHierarchy");
    const found = await server.request(`callHierarchy/${direction}Calls`, { item });
    return fixture.mark(
      found.flatMap(({ from, to, fromRanges }) => fromRanges.map((range) => ({ ...range, label: (from ?? to).name }))),
    );
  };
  const text = 'a ::= "😀" b$0 b ;\nb ::= c missing b c ;\nc ::= ( b';
  await check(text, calls("incoming"), 'a ::= "😀" «b:a» «b:a» ;\nb ::= c missing «b:b» c ;\nc ::= ( «b:c»');
  await check(text, calls("outgoing"), 'a ::= "😀" b b ;\nb ::= «c:c» missing «b:b» «c:c» ;\nc ::= ( b');
  await check("a ::= missing$0 ;", ({ ask }) => ask("prepareCallHierarchy"), null);
});

describe("symbols", () => {
  test("nest a rule under the one that it is indented beneath", async () => {
    const { check } = await startFixtures(can({ documentSymbol: { hierarchicalDocumentSymbolSupport: true } }));
    const own = async ({ ask }) => (await ask("documentSymbol")).filter(({ name }) => name !== "half");
    const outline = (list) =>
      list.map(({ name, children }) => (children.length ? `${name}(${outline(children)})` : name));
    await check(LAYOUT, async (fixture) => outline(await own(fixture)), ["program(item(word),number,gap)", "last"]);
    const spans = async (fixture) => fixture.mark((await own(fixture)).flatMap((s) => [s.range, s.selectionRange]));
    await check('««a» ::= "😀" ;\n  b ::= "😀" ;»\n««c» ::= b ;»', spans);
    await check('a ::= "😀" # why\n  | b ;', async (fixture) => (await own(fixture))[0].detail, '"😀" | b');
  });

  test("are a flat list for a client that cannot nest them", async () => {
    const { check } = await startFixtures();
    const flat = async ({ ask }) =>
      (await ask("documentSymbol")).slice(-6).map(({ name, containerName = "" }) => `${containerName}/${name}`);
    await check(LAYOUT, flat, ["/program", "program/item", "item/word", "program/number", "program/gap", "/last"]);
  });

  test("are found in all grammars, open or not, the closest first", async () => {
    const files = { "x/a.bnf": 'n_u_m ::= "😀" ; number ::= ( ;\r\nother ::= "x" ;', "b.bnf": 'old_num ::= "x" ;' };
    const server = await startServer({ files });
    await server.set("b.bnf", 'Num ::= "x" ;');
    const found = await server.request("workspace/symbol", { query: "num" });
    expect(found.map(({ name, location }) => [name, location.uri])).toEqual([
      ["Num", server.uri("b.bnf")],
      ["number", server.uri("x/a.bnf")],
      ["n_u_m", server.uri("x/a.bnf")],
    ]);
    expect(withMarks(files["x/a.bnf"], [found[1].location.range])).toContain("«number»");
    expect(await server.request("workspace/symbol", { query: "" })).toHaveLength(4);
  });
});

describe("folding", () => {
  const TEXT = '# One.\n# Two.\na ::= "😀"\n  | ( "😀"\n    "y"\n  ) "z" ;\n  b ::= "x" ; # no\n# block\nc ::= (\n "x"';

  test("hides rules with their helpers, comments and brackets", async () => {
    const { check } = await startFixtures();
    const folds = async ({ ask, textAt }) =>
      (await ask("foldingRange")).map((fold) =>
        textAt({
          start: { line: fold.startLine, character: fold.startCharacter },
          end: { line: fold.endLine, character: fold.endCharacter },
        }),
      );
    await check(TEXT, folds, [
      "\n# Two.",
      ' ::= "😀"\n  | ( "😀"\n    "y"\n  ) "z" ;\n  b ::= "x" ;',
      ' "😀"\n    "y"\n  ',
      ' ::= (\n "x"',
    ]);
  });

  test("keeps to whole lines and to the client's limit", async () => {
    const lines = async ({ ask, firstLine }) =>
      (await ask("foldingRange")).map(({ startLine, endLine, ...rest }) =>
        [startLine - firstLine, endLine - firstLine, ...Object.values(rest)].join(" "),
      );
    const { check } = await startFixtures(can({ foldingRange: { lineFoldingOnly: true } }));
    await check(TEXT, lines, ["0 1 comment", "2 6", "3 4", "8 9"]);
    const limited = await startFixtures(can({ foldingRange: { lineFoldingOnly: true, rangeLimit: 2 } }));
    await limited.check(TEXT, lines, ["2 6", "8 9"]);
  });
});

test("selection grows by the real grouping", async () => {
  const { check } = await startFixtures();
  const steps = (count) => async (fixture) => {
    const texts = [];
    const [first] = await fixture.ask("selectionRange", { positions: [fixture.position] });
    for (let step = first; step; step = step.parent) texts.push(fixture.textAt(step.range));
    return texts.slice(0, count);
  };
  await check('a ::= "😀" %( b | "c$0"->"d" e )* ;\n  b ::= "x" ;', steps(10), [
    "c",
    '"c"',
    '"c"->"d"',
    'b | "c"->"d"',
    'b | "c"->"d" e',
    '( b | "c"->"d" e )',
    '%( b | "c"->"d" e )*',
    '"😀" %( b | "c"->"d" e )*',
    'a ::= "😀" %( b | "c"->"d" e )* ;',
    'a ::= "😀" %( b | "c"->"d" e )* ;\n  b ::= "x" ;',
  ]);
  await check("a ::= x ( b$0 c |", steps(3), ["b", "b c", "( b c |"]);
  await check('# @samples x/$0*\na ::= "x" ;', steps(2), ["x/*", "# @samples x/*"]);
});

test("a glob links to its first file, and its definition is all of them", async () => {
  const files = { "😀/b.txt": "", "😀/a.txt": "", "bad.txt": "" };
  const { server, check } = await startFixtures({ files });
  const text = '# @samples «😀/*$0.txt»\n# @reject-samples «bad.txt»\n# @samples none/*\na ::= ( "x" ;';
  const targets =
    (method) =>
    async ({ ask }) =>
      (await ask(method)).map(({ target, uri }) => target ?? uri);
  await check(text, marking("documentLink"));
  await check(text, targets("documentLink"), ["😀/a.txt", "bad.txt"].map(server.uri));
  await check(text, targets("definition"), ["😀/a.txt", "😀/b.txt"].map(server.uri));
});
