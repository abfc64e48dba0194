// # @allow missing-boundary
// program ::= "let" " "* "a"->"z"+ ;
import { nearest } from "../../base/nearest.js";
import { type Edit, insert, type Repair, replace, type Span } from "../../base/span.js";
import { listOf } from "../../base/words.js";
import type { Grammar, Rule } from "../../grammar/model.js";
import { ruleAt } from "../../grammar/places.js";
import type { Tag } from "../../syntax/tags.js";
import { type Problem, warning } from "../problem.js";
import { TRAP_CODES } from "./codes.js";

/** Leaves out what its rule allows, and offers to allow the rest. */
export function applyAllowTags(grammar: Grammar, problems: readonly Problem[]): Problem[] {
  return problems.flatMap((problem) => {
    const rule = ruleAt(grammar, problem.start);
    if (!rule) return problem;
    if (allows(rule, problem.code)) return [];
    return { ...problem, repairs: [...(problem.repairs ?? []), allow(grammar, rule, problem.code)] };
  });
}

export function allows(rule: Rule, code: string): boolean {
  return allowTags(rule).some((tag) => codesOf(tag).some((word) => word.code === code));
}

export function unknownAllowedCodes(grammar: Grammar): Problem[] {
  const known: readonly string[] = TRAP_CODES;
  const words = grammar.rules.flatMap(allowTags).flatMap(codesOf);
  return words.flatMap((word) => {
    if (known.includes(word.code)) return [];
    const meant = nearest(word.code, known);
    const advice = meant ? `Did you mean ${meant}?` : `It takes ${listOf(known, "or")}.`;
    const repairs = meant ? [{ title: `Change to ${meant}`, edits: [replace(word, meant)] }] : [];
    return warning("bad-tag", word, `${word.code} is not a warning that @allow can silence. ${advice}`, { repairs });
  });
}

/** Puts a tag on a line of its own, directly above a rule. */
export function addTag({ text, lines }: Grammar, rule: Rule, tag: string): Edit {
  const lead = text.slice(lines.lineSpanAt(rule.start).start, rule.start);
  if (lead.trim() === "") return insert(rule.start, `# ${tag}${lines.lineEnd}${lead}`);
  const blanks = { start: rule.start - (lead.length - lead.trimEnd().length), end: rule.start };
  return replace(blanks, `${lines.lineEnd}# ${tag}${lines.lineEnd}`);
}

function allow(grammar: Grammar, rule: Rule, code: string): Repair {
  const tag = allowTags(rule).at(-1);
  const edit = tag ? insert(tag.end, ` ${code}`) : addTag(grammar, rule, `@allow ${code}`);
  return { title: `Add @allow ${code} to ${rule.name}`, edits: [edit] };
}

function allowTags(rule: Rule): Tag[] {
  return rule.tags.filter((tag) => tag.name === "allow");
}

function codesOf({ value, argumentSpan }: Tag): (Span & { code: string })[] {
  return [...value.matchAll(/[^\s,]+/g)].map(({ 0: code, index }) => {
    const start = argumentSpan.start + index;
    return { code, start, end: start + code.length };
  });
}
