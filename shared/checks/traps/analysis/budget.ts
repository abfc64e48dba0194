const RESERVE = 400_000;
const LEAST_INCOME = 1_000;
/** Spread over the expressions, so that a small grammar can afford more at each place. */
const SHARED_INCOME = 2_000_000;
/** What the steps learn is kept, so past a few thousand rules their number has to stop growing. */
const ALL_INCOME = 30_000_000;
const MOST_INCOME = 10_000;
const MOST_PER_PLACE = 120_000;

/**
 * Steps to spend on one place in the grammar after another. Each place brings its own income and may draw on what the
 * others have left, so the total is linear in the size of the grammar, and no hard place starves the rest.
 */
export class Budget {
  /** All the steps so far. */
  spent = 0;
  private readonly income: number;
  private saved = RESERVE;
  private checkEnd = ALL_INCOME;
  /** For this place. Work that could not stop in time leaves a debt, which the next places pay. */
  left = 0;

  constructor(expressionCount: number) {
    this.income = Math.min(MOST_INCOME, LEAST_INCOME + SHARED_INCOME / expressionCount, ALL_INCOME / expressionCount);
  }

  get isSpent(): boolean {
    return this.left <= 0;
  }

  /** Each check starts afresh. */
  refill(): void {
    this.saved = RESERVE;
    this.left = 0;
    this.checkEnd = this.spent + ALL_INCOME;
  }

  nextPlace(): void {
    const all = this.saved + this.left + (this.spent < this.checkEnd ? this.income : 0);
    this.left = Math.min(all, MOST_PER_PLACE);
    this.saved = all - this.left;
  }

  /** Returns whether there is any left. */
  spend(steps: number): boolean {
    this.spent += steps;
    this.left -= steps;
    return this.left > 0;
  }
}
