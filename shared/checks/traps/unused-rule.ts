// program ::= "a" ;
// spare ::= "b" ;
import { nearest } from "../../base/nearest.js";
import { type Edit, type Repair, replace, type Span } from "../../base/span.js";
import type { Task } from "../../base/task.js";
import { listOf } from "../../base/words.js";
import { defaultEntry, entriesOf, hasTag } from "../../grammar/entries.js";
import type { Grammar, Rule } from "../../grammar/model.js";
import { namesUsedBy } from "../../syntax/tree.js";
import { type Problem, warning } from "../problem.js";
import { addTag, allows } from "./allow.js";
import { type Analysis, atEach } from "./analysis/index.js";

const MOST_REMOVED_TOGETHER = 8;
const MOST_GUESSES = 50;

export function* unusedRule(analysis: Analysis): Task<Problem[]> {
  const { grammar } = analysis;
  // A syntax error can hide a use, or the entry.
  if (grammar.syntax.errors.length > 0) return [];
  const used = usedRules(grammar);
  const entry = defaultEntry(grammar);
  const unused = [...grammar.byName.values()].filter((rule) => !used.has(rule));
  return yield* atEach(analysis, unused, function* (rule) {
    const repairs = [removal(analysis, rule), entryTag(grammar, rule, entry)].filter((repair) => repair !== undefined);
    return warning("unused-rule", rule.syntax.name, `The rule ${rule.name} is not used: no entry reaches it.`, {
      severity: "hint",
      repairs,
    });
  });
}

function usedRules(grammar: Grammar): Set<Rule> {
  const { rules, byName } = grammar;
  const names = [...byName.keys()];
  const isSecondDefinition = (rule: Rule): boolean => byName.get(rule.name) !== rule;
  const used = new Set([
    ...entriesOf(grammar),
    ...rules.filter((rule) => allows(rule, "unused-rule") || isSecondDefinition(rule)),
  ]);
  let guesses = 0;
  for (const rule of used) {
    for (const { text } of namesUsedBy(rule.syntax)) {
      // A misspelled name has its own error, and still shows which rule is meant.
      const name = byName.has(text) || guesses++ >= MOST_GUESSES ? text : nearest(text, names);
      const target = byName.get(name ?? text);
      if (target) used.add(target);
    }
  }
  return used;
}

/** The rules that call it are unused too, and go with it. Comments stay, but tags would pass to the next rule. */
function removal({ grammar, facts }: Analysis, rule: Rule): Repair | undefined {
  const removed = new Set([rule]);
  for (const one of removed) {
    for (const call of facts.callers(one)) if (removed.add(call.rule).size > MOST_REMOVED_TOGETHER) return undefined;
  }
  const tagComments = [...removed].flatMap(({ tags }) =>
    tags.map(({ start, end }) => ({ start: grammar.text.lastIndexOf("#", start), end })),
  );
  const edits = [...removed, ...tagComments].map((span) => erase(grammar, span));
  return {
    title: `Remove ${listOf(
      [...removed].map(({ name }) => name),
      "and",
    )}`,
    edits,
  };
}

/** Takes the lines too, if nothing else is on them. */
function erase({ text, lines }: Grammar, { start, end }: Span): Edit {
  const whole = {
    start: lines.lineSpanAt(start).start,
    end: lines.offsetAt({ line: lines.positionAt(end).line + 1, character: 0 }),
  };
  const isAlone = (text.slice(whole.start, start) + text.slice(end, whole.end)).trim() === "";
  return replace(isAlone ? whole : { start, end }, "");
}

/** Not offered where the tag would take the place of the default entry. */
function entryTag(grammar: Grammar, rule: Rule, entry: Rule | undefined): Repair | undefined {
  const staysDefault =
    entry &&
    (entry.name === "program" || (entry.index < rule.index && (hasTag(entry, "entry") || hasTag(entry, "samples"))));
  return staysDefault ? { title: `Mark ${rule.name} as @entry`, edits: [addTag(grammar, rule, "@entry")] } : undefined;
}
