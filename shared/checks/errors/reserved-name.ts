// memory ::= "a" ;
import { replace, spanOf } from "../../base/span.js";
import type { Grammar, Rule } from "../../grammar/model.js";
import { type NameSyntax, namesUsedBy } from "../../syntax/tree.js";
import { error, type Problem } from "../problem.js";

const COMPILER_NAMES: ReadonlySet<string> = new Set(["memory", "input", "inputLength", "reach", "print_i32"]);
/** Each fix reads the whole grammar. */
const MOST_FIXES = 20;

export function reservedName(grammar: Grammar): Problem[] {
  const problems: Problem[] = [];
  for (const rule of grammar.byName.values()) {
    const twin = twinOf(grammar, rule.name);
    const earlier = twin && twin.index < rule.index ? twin : undefined;
    const message = whyReserved(grammar, rule.name, earlier);
    if (!message) continue;
    const related = earlier && [{ ...spanOf(earlier.syntax.name), message: `The rule ${earlier.name}` }];
    const name = freeName(grammar, `${rule.name}_rule`);
    const edits = problems.length < MOST_FIXES && mentionsOf(grammar, rule.name).map((use) => replace(use, name));
    const repairs = edits ? [{ title: `Rename to ${name}`, edits }] : [];
    problems.push(error("reserved-name", rule.syntax.name, message, { related, repairs }));
  }
  return problems;
}

/** Why v4 breaks on a rule of this name, if it does. `twin` is the rule from `twinOf` that it would stand beside. */
export function whyReserved(grammar: Grammar, name: string, twin: Rule | undefined): string | undefined {
  if (grammar.dialect !== "v4") return undefined;
  if (COMPILER_NAMES.has(name))
    return `v4 uses the name ${name} itself, and its compiler aborts on a rule of that name.`;
  if (name === "literal") return "v4 takes a rule named literal for a leaf, and corrupts the tree.";
  if (!twin) return undefined;
  return `The names ${twin.name} and ${name} differ only in their first letter's case, so the module that v4 generates does not load.`;
}

/** The rule whose name differs from this one only in the case of its first letter. */
export function twinOf(grammar: Grammar, name: string): Rule | undefined {
  const first = name.slice(0, 1);
  const swapped = first === first.toLowerCase() ? first.toUpperCase() : first.toLowerCase();
  return swapped === first ? undefined : grammar.byName.get(swapped + name.slice(1));
}

/** `base`, with a number after it if it is taken. */
export function freeName(grammar: Grammar, base: string): string {
  let name = base;
  for (let number = 2; grammar.byName.has(name) || twinOf(grammar, name); number++) name = `${base}${number}`;
  return name;
}

/** Each definition and use of a name, in the order of the text. */
export function mentionsOf(grammar: Grammar, name: string): NameSyntax[] {
  return grammar.syntax.rules.flatMap((rule) => [rule.name, ...namesUsedBy(rule)].filter(({ text }) => text === name));
}
