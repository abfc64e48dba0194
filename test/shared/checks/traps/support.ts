import { applyEdits } from "../../../../shared/base/span.js";
import { finish } from "../../../../shared/base/task.js";
import { findTraps } from "../../../../shared/checks/traps/index.js";
import { readGrammar } from "../../../../shared/grammar/read.js";
import { compile } from "../../../../shared/index.js";

export const DIALECTS = ["v4", "v3"];

/** Rules that the small grammars share. They are allowed to be unused. */
const HELPERS = ['w ::= " " ;', 'letter ::= "a"->"z" ;', 'digit ::= "0"->"9" ;', "name ::= letter+ ;"];

export function withHelpers(text) {
  return `${text}\n${HELPERS.map((rule) => `# @allow unused-rule\n${rule}\n`).join("")}`;
}

/** The traps, each with the text that it marks, and the whole text after each fix other than `@allow`. */
export function traps(text, dialect = "v4") {
  return finish(findTraps(readGrammar(text, { dialect }))).map((problem) => ({
    ...problem,
    marked: text.slice(problem.start, problem.end),
    fixed: (problem.repairs ?? []).filter(({ title }) => !title.includes("@allow")).map(({ edits }) => applyEdits(text, edits)),
  }));
}

export function statusOf(text, { rule, input }, dialect = "v4") {
  return compile(text, { dialect }).parse(input, { entry: rule }).status;
}
