// The one place where the dialects differ in meaning: how operands become expressions and which nodes those give.
import { LIMITS } from "../base/limits.js";
import type { Span } from "../base/span.js";
import { figure } from "../base/words.js";
import type { Dialect } from "../syntax/dialect.js";
import type { Count, LiteralSyntax, Operand } from "../syntax/tree.js";
import { type Group, groupOperands, type RangeTerm, type Term } from "./grouping.js";
import type { Expression, Fault, NodeShape, Rule } from "./model.js";
import { rangeEnds } from "./range-ends.js";

type Draft<T = Expression> = T extends Expression ? Omit<T, "id" | "rule" | "parent" | "start" | "end"> : never;

const TEXT: NodeShape = { type: "literal", isLeaf: true };
const BRACKETS: NodeShape = { type: "(...)", isLeaf: false };
const V3_SEQUENCE: NodeShape = { type: "seq[]", isLeaf: false };
const encoder = new TextEncoder();

/** Lowers one rule. Calls get their targets later, and expressions their ids. */
export class Lowering {
  readonly faults: Fault[] = [];
  private readonly isV3: boolean;

  constructor(
    private readonly rule: Rule,
    dialect: Dialect,
  ) {
    this.isV3 = dialect === "v3";
  }

  body(): Expression {
    const { syntax, name } = this.rule;
    if (!syntax.isBroken) {
      const group = groupOperands(syntax.operands);
      const range = this.loneRange(group);
      const body = range ? this.range(range, range.to.count, range) : this.list(group, group, false, 0);
      body.node = { type: name, isLeaf: range !== undefined };
      if (this.faults.length === 0) return body;
    }
    return this.make(syntax, { kind: "broken", node: { type: name, isLeaf: false } });
  }

  private term(term: Term, depth: number): Expression {
    if (depth > LIMITS.expressionLevels) {
      const limit = figure(LIMITS.expressionLevels);
      if (this.faults.length > 0) return this.make(term, { kind: "broken", node: undefined });
      const message = `Expressions are nested deeper than the limit of ${limit} levels.`;
      return this.fault({ start: term.start, end: term.end, code: "limit", message });
    }
    if ("terms" in term) return this.list(term, term, false, depth);
    if ("from" in term) return this.range(term, term.to.count, term);

    const { gather, omit, not, count, end } = term;
    let result = this.counted(term, depth + Number(!!gather) + Number(!!omit) + Number(!!not) + Number(!!count));
    if (gather) {
      const type = this.isV3 ? (result.node?.type ?? (result.kind === "call" ? result.name : "")) : "literal";
      result = this.make({ start: gather.start, end }, { kind: "gather", item: result, node: { type, isLeaf: true } });
    }
    return omit ? this.make(term, { kind: "omit", item: result, isImplicit: false, node: undefined }) : result;
  }

  private counted({ atom, not, count, end }: Operand, depth: number): Expression {
    const span = { start: (not ?? atom).start, end };
    let item: Expression;
    if (atom.kind === "group") {
      const group = groupOperands(atom.operands);
      const range = this.loneRange(group);
      if (range && !not) return this.range(range, count, span);
      item = range ? this.range(range, undefined, atom) : this.list(group, atom, true, depth);
    } else if (atom.kind === "literal") item = this.literal(atom);
    else
      item = this.make(atom, {
        kind: "call",
        name: atom.text,
        target: undefined,
        failsAtEnd: this.isV3,
        node: undefined,
      });

    if (not) item = this.make({ start: not.start, end: atom.end }, { kind: "not", item, node: TEXT });
    return this.repeat(item, count, span);
  }

  private repeat(item: Expression, count: Count | undefined, span: Span): Expression {
    if (!count) return item;
    const keepsPartialRound = this.isV3 && item.kind === "literal";
    const isRun = item.kind === "range" || item.kind === "not" || keepsPartialRound;
    const type = `${this.isV3 && item.kind === "call" ? item.name : "(...)"}${count}`;
    if (item.kind === "choice") item.node = undefined;
    return this.make(span, {
      kind: "repeat",
      item,
      count,
      keepsPartialRound,
      node: isRun ? TEXT : { type, isLeaf: false },
    });
  }

  private list({ kind, terms }: Group, span: Span, hasBrackets: boolean, depth: number): Expression {
    const items = new Array<Expression>(terms.length);
    for (let index = 0; index < terms.length; index++) items[index] = this.term(terms[index], depth + 1);
    if (!this.isV3) {
      return this.make(span, { kind, items, hasBrackets, node: kind === "sequence" ? BRACKETS : undefined });
    }
    for (const item of items) {
      if (kind === "sequence") this.keepFirstChild(item);
      else if (item.kind === "omit") item.node = { type: "omit", isLeaf: true };
    }
    return this.make(span, { kind, items, hasBrackets, node: kind === "sequence" ? V3_SEQUENCE : BRACKETS });
  }

  /** v3 replaces a list that is directly a member of a sequence by its first child. */
  private keepFirstChild(member: Expression): void {
    if (member.kind !== "sequence" && member.kind !== "choice") return;
    member.node = undefined;
    if (member.kind === "choice") return;
    const first = member.items.findIndex((item) => item.kind !== "omit");
    member.items = member.items.map((item, index) =>
      index <= first || item.kind === "omit"
        ? item
        : this.make(item, { kind: "omit", item, isImplicit: true, node: undefined }),
    );
  }

  /** In v3, an expression that is only a range is that range, and not a sequence of it. */
  private loneRange({ terms }: Group): RangeTerm | undefined {
    return this.isV3 && terms.length === 1 && "from" in terms[0] ? terms[0] : undefined;
  }

  private range(term: RangeTerm, count: Count | undefined, span: Span): Expression {
    const ends = rangeEnds(term, this.isV3 ? "v3" : "v4");
    if ("code" in ends) return this.fault(ends);
    const { low, high } = ends;
    const range = this.make(count ? { start: term.start, end: term.to.atom.end } : span, {
      kind: "range",
      low,
      high,
      node: TEXT,
    });
    return this.repeat(range, count, span);
  }

  private literal(syntax: LiteralSyntax): Expression {
    const { value } = syntax;
    const units = new Array<number>(value.length);
    for (let index = 0; index < value.length; index++) units[index] = value.charCodeAt(index);
    const isSame = this.isV3 || units.every((unit) => unit < 0x80);
    return this.make(syntax, {
      kind: "literal",
      value,
      units: isSame ? units : [...encoder.encode(value)],
      node: TEXT,
    });
  }

  private fault(fault: Fault): Expression {
    this.faults.push(fault);
    return this.make(fault, { kind: "broken", node: undefined });
  }

  private make({ start, end }: Span, draft: Draft): Expression {
    // Adding to the draft is several times as quick as spreading it.
    const expression = draft as Expression;
    expression.id = -1;
    expression.rule = this.rule;
    expression.parent = undefined;
    expression.start = start;
    expression.end = end;
    return expression;
  }
}
