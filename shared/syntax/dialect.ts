/** The major version of `bnf-parser` that a grammar is written for. */
export type Dialect = "v3" | "v4";

const NAMES: Readonly<Record<Dialect, RegExp>> = { v3: /^\w+$/, v4: /^[A-Za-z]\w*$/ };

export function isDialect(value: unknown): value is Dialect {
  return value === "v3" || value === "v4";
}

export function isValidName(name: string, dialect: Dialect): boolean {
  return NAMES[dialect].test(name);
}
