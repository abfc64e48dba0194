import { expect, test } from "vitest";
import { bnf } from "../../support/cli.js";

const files = { "g.bnf": 'program ::= term "+" | term ;\nterm ::= ( "(" program ")" ) | "x" ;\nspare ::= "s" ;\n' };
const nested = (depth) => `${"(".repeat(depth)}x${")".repeat(depth)}`;

test("prints the called rules, the worst first, each with its place", () => {
  const { status, stdout } = bnf(["profile", "g.bnf"], { files, input: nested(9) });
  expect([status, stdout.split("\n")]).toEqual([
    0,
    [
      "rule     calls  matches  repeats",
      "term     2,046    2,046    2,036  g.bnf:2:1",
      "program  1,023    1,023    1,013  g.bnf:1:1",
      "(all)    3,069    3,069    3,049",
      "",
    ],
  ]);
});

test("gives every rule as JSON", () => {
  expect(bnf(["profile", "g.bnf", "--json", "--entry", "term"], { files, input: "(x)" }).json()).toEqual({
    rules: [
      { name: "term", calls: 3, matches: 3, repeats: 1 },
      { name: "program", calls: 1, matches: 1, repeats: 0 },
      { name: "spare", calls: 0, matches: 0, repeats: 0 },
    ],
  });
});

test("writes an astronomical count as a JSON number with all its digits", () => {
  const { stdout, json } = bnf(["profile", "g.bnf", "--json"], { files, input: nested(200) });
  expect(stdout).toContain(`"calls":${2n ** 202n - 2n},`);
  expect(json().rules[0].calls).toBe(2 ** 202);
});

test("still counts for a sample that does not match, and says why on standard error", () => {
  const { status, stderr, json } = bnf(["profile", "g.bnf", "--json"], { files, input: "(y" });
  expect([status, json().rules[0]]).toEqual([1, { name: "term", calls: 6, matches: 0, repeats: 4 }]);
  expect(stderr).toContain("<stdin>:1:2: error: Expected");
});

test("says when the counts are incomplete", () => {
  const { status, stderr } = bnf(["profile", "g.bnf"], { files: { "g.bnf": "program ::= program ;" } });
  expect([status, stderr]).toEqual([1, expect.stringContaining("The count stopped before the end of the parse.")]);
});
