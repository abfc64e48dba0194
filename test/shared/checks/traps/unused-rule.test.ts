import { expect, test } from "vitest";
import { traps } from "./support.js";

const unused = (text) => traps(text).flatMap(({ code, marked }) => (code === "unused-rule" ? marked : []));

test.each([
  ['program ::= "a" ; spare ::= other ; other ::= "b" ;', ["spare", "other"]],
  ['a ::= "a" ; b ::= c ; c ::= "c" ;', []],
  ['a ::= "a" ; b ::= "b" c? ; c ::= "c" b? ;', ["b", "c"]],
  ['a ::= "a" ;\n# @entry\nb ::= "b" ;', ["a"]],
  ['program ::= "a" ;\n# @samples *.txt\nb ::= c ; c ::= "c" ;', []],
  ['program ::= "a" ;\n# @allow unused-rule\nb ::= c ; c ::= "c" ;', []],
  ['program ::= nmae ; name ::= "a" ;', []],
  ['program ::= "a ;\nb ::= "b" ;', []],
])("%s", (text, names) => {
  expect(unused(text)).toEqual(names);
});

test("it is removed with its tags and its callers, or marked as an entry", () => {
  const [, inner] = traps('program ::= "a" ;\n# Kept.\n# @accept "b"\nouter ::= inner ;\n  inner ::= "b" ; # Too.\n');
  expect(inner.severity).toBe("hint");
  expect(inner.fixed).toEqual([
    'program ::= "a" ;\n# Kept.\n   # Too.\n',
    'program ::= "a" ;\n# Kept.\n# @accept "b"\nouter ::= inner ;\n  # @entry\n  inner ::= "b" ; # Too.\n',
  ]);
});
