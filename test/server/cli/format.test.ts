import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bnf } from "../../support/cli.js";
import { makeFolder } from "../../support/folder.js";

const UNTIDY = '# é\r\na ::="é"|b;\r\nb ::= "x" ;';
const TIDY = '# é\r\na ::= "é" | b ;\r\nb ::= "x" ;\r\n';

test("rewrites the grammars of a folder, and does not touch the others", () => {
  const cwd = makeFolder({ "a.bnf": UNTIDY, "sub/B.BNF": UNTIDY, "tidy.bnf": TIDY, "c.txt": UNTIDY });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const inode = (name) => statSync(join(cwd, name)).ino;
  const before = { untidy: inode("a.bnf"), tidy: inode("tidy.bnf") };

  expect(bnf(["format", "--check"], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("a.bnf is not formatted, from line 2"),
  });
  expect(read("a.bnf")).toBe(UNTIDY);
  expect(bnf(["format"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  expect(["a.bnf", "sub/B.BNF", "c.txt"].map(read)).toEqual([TIDY, TIDY, UNTIDY]);
  expect(inode("a.bnf")).not.toBe(before.untidy);
  expect(inode("tidy.bnf")).toBe(before.tidy);
  expect(readdirSync(cwd).sort()).toEqual(["a.bnf", "c.txt", "sub", "tidy.bnf"]);
  expect(bnf(["format", "--check"], { cwd })).toMatchObject({ status: 0, stdout: "" });
});

test.each([
  ["a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16 LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16 BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
])("keeps %s", (_, save) => {
  const { cwd } = bnf(["format", "a.bnf"], { files: { "a.bnf": save(UNTIDY) } });
  expect(readFileSync(join(cwd, "a.bnf"))).toEqual(save(TIDY));
});

test("keeps a link a link, and a file's mode", () => {
  const cwd = makeFolder({ "real.bnf": UNTIDY });
  chmodSync(join(cwd, "real.bnf"), 0o640);
  symlinkSync("real.bnf", join(cwd, "link.bnf"));
  bnf(["format", "link.bnf"], { cwd });
  expect(lstatSync(join(cwd, "link.bnf")).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(cwd, "real.bnf"), "utf8")).toBe(TIDY);
  expect(statSync(join(cwd, "real.bnf")).mode & 0o777).toBe(0o640);
});

test("filters standard input, and says what it could not read", () => {
  expect(bnf(["format", "-"], { input: TIDY })).toMatchObject({ status: 0, stdout: TIDY, stderr: "" });
  expect(bnf(["format", "-", "--dialect", "v3"], { input: "a ::='😀';" }).stdout).toBe("a ::= '😀' ;\n");
  expect(bnf(["format", "-"], { input: 'a ::=b;\nb ::=  ("x"\n' })).toMatchObject({
    status: 0,
    stdout: 'a ::= b ;\nb ::=  ("x"\n',
    stderr: expect.stringMatching(/<stdin>:2:8.*never closed.*left as it is/),
  });
});

test("writes nothing if a path is mistyped", () => {
  const { status, stderr, cwd } = bnf(["format", "a.bnf", "missing.bnf"], { files: { "a.bnf": UNTIDY } });
  expect({ status, stderr }).toEqual({ status: 2, stderr: "bnf: Cannot read missing.bnf: there is no such file.\n" });
  expect(readFileSync(join(cwd, "a.bnf"), "utf8")).toBe(UNTIDY);
});

test("goes on after a file that it cannot read", () => {
  const files = { "a.bnf": "#".repeat(9_000_000), "b.bnf": UNTIDY };
  const { status, stderr, cwd } = bnf(["format"], { files });
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: "bnf: a.bnf: The grammar is larger than the limit of 4 MB.\n",
  });
  expect(readFileSync(join(cwd, "b.bnf"), "utf8")).toBe(TIDY);
});
