// Names are found among the tokens, so that one counts even where a mistake has left it outside every rule.
import { type Span, spanBefore, touches } from "../base/span.js";
import type { Grammar, Rule } from "../grammar/model.js";
import type { NameSyntax } from "../syntax/tree.js";

/** The name that a cursor is in, or just behind. */
export function nameAt({ syntax, text }: Grammar, offset: number): NameSyntax | undefined {
  const token = [offset, offset - 1].map((at) => spanBefore(syntax.tokens, at)).find((found) => found?.kind === "name");
  if (!token || !touches(token, offset)) return undefined;
  return { ...token, kind: "name", text: text.slice(token.start, token.end) };
}

/** Each definition and use, in the order of the text. */
export function occurrencesOf({ syntax, text }: Grammar, name: string): Span[] {
  return syntax.tokens.filter(
    ({ kind, start, end }) => kind === "name" && end - start === name.length && text.startsWith(name, start),
  );
}

/** The rules, less the pieces that a stray `;` cuts off and that start with the name of a real rule. */
export function definedRules({ rules }: Grammar): Rule[] {
  const complete = new Set(rules.filter((rule) => rule.syntax.define).map((rule) => rule.name));
  return rules.filter((rule) => rule.syntax.define || !complete.has(rule.name));
}

/** There are several only by mistake. */
export function definitionsOf(grammar: Grammar, name: string): Rule[] {
  return definedRules(grammar).filter((rule) => rule.name === name);
}
