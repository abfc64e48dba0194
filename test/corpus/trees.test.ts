import { describe, expect, test } from "vitest";
import { check, compile } from "../../shared/index.js";
import { corpusGrammars, readCorpus } from "../support/corpus.js";
import { compileWithRuntime } from "../support/oracle.js";
import { mistype, seeded } from "../support/random.js";

const errors = (text, dialect) => check(text, { dialect }).filter(({ severity }) => severity === "error");

describe.each(["v4", "v3"])("%s", (dialect) => {
  test.each(corpusGrammars())("$name gives the runtime's trees, on mistyped samples too", ({ text, samples }) => {
    expect(errors(text, dialect)).toEqual([]);
    const ours = compile(text, { dialect });
    const runtime = compileWithRuntime(text, dialect);
    const random = seeded(1);
    for (const sample of samples) {
      for (const input of [sample.text, ...Array.from({ length: 15 }, () => mistype(random, sample.text))]) {
        const { status, tree } = ours.parse(input, { entry: sample.entry }).toJSON();
        expect({ status, tree }, input).toEqual(runtime(input, sample.entry));
      }
    }
  });
});

const withCode = (path, code) => errors(readCorpus(path)).filter((finding) => finding.code === code);

test("each missing semicolon in a real grammar gives one error", () => {
  const rules = withCode("broken/missing-semicolon.bnf", "syntax").map(({ rule }) => rule);
  expect(rules).toEqual(["number", "decimal", "exponent"]);
});

test("every undefined rule of a real grammar is reported at once", () => {
  const names = withCode("broken/undefined-rules.bnf", "undefined-rule").map(({ message }) => message.split(" ")[2]);
  expect(names).toEqual(["any", "any", "expr"]);
});
