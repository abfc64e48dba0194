// The kinds of character that the checks tell apart, and which ones read best in a witness.
import { classesOf, NO_UNITS, setOfRange, setOfUnit, type UnitSet } from "../../../grammar/unit-set.js";

const LOWER_CASE = between("a", "z");
const UPPER_CASE = between("A", "Z");
const DIGITS = between("0", "9");

export const LETTERS: UnitSet = LOWER_CASE | UPPER_CASE;
export const WORD_UNITS: UnitSet = LETTERS | DIGITS | unitsOf("_");
export const BLANKS: UnitSet = unitsOf(" \t\r\n");

const MOST_READABLE_FIRST = [
  LOWER_CASE,
  UPPER_CASE,
  between("1", "9"),
  between("!", "~"),
  unitsOf(" "),
  unitsOf("\n"),
  BLANKS,
];

/** The member of a set, which must have one, that reads best. */
export function readableUnit(set: UnitSet): number {
  const best = set & (MOST_READABLE_FIRST.find((kind) => overlap(kind, set)) ?? set);
  return classesOf(best & -best)[0];
}

export function overlap(a: UnitSet, b: UnitSet): boolean {
  return (a & b) !== NO_UNITS;
}

export function unitsOf(text: string): UnitSet {
  let set = NO_UNITS;
  for (let index = 0; index < text.length; index++) set |= setOfUnit(text.charCodeAt(index));
  return set;
}

function between(low: string, high: string): UnitSet {
  return setOfRange(low.charCodeAt(0), high.charCodeAt(0), "utf-8");
}
