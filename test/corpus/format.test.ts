import { expect, test } from "vitest";
import { corpusGrammars, readCorpus } from "../support/corpus.js";
import { compiledForm, format } from "../support/format.js";

test.each(corpusGrammars())("formats $name without disturbing it", ({ text }) => {
  const formatted = format(text);
  expect(format(formatted)).toBe(formatted);
  for (const dialect of ["v4", "v3"]) expect(compiledForm(formatted, dialect)).toBe(compiledForm(text, dialect));

  // Each line keeps its indentation, the column of its ::=, and its comment if it is one.
  const layoutOf = (source) =>
    source
      .trim()
      .split("\n")
      .map((line) => /^\s*(?:\w+\s+::=|#.*)?/.exec(line)[0].trimEnd());
  expect(layoutOf(formatted)).toEqual(layoutOf(text));
});

test("leaves a file in another notation alone", () => {
  const text = readCorpus("broken/version-2.bnf");
  expect(format(text)).toBe(text);
});
