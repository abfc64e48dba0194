const STEPS_PER_SLICE = 4_000;

/** Steps that several pieces of work share. A step is about one attempt of the search. */
export class Budget {
  private sliceEnd: number;

  constructor(public steps: number) {
    this.sliceEnd = steps - STEPS_PER_SLICE;
  }

  get isSpent(): boolean {
    return this.steps <= 0;
  }

  /** Whether it is time for a task to yield. */
  endsSlice(): boolean {
    if (this.steps > this.sliceEnd) return false;
    this.sliceEnd = this.steps - STEPS_PER_SLICE;
    return true;
  }
}
