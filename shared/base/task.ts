/**
 * Work that may take long. It yields every millisecond or so, which lets the server answer a request in between, or
 * drop the work when an edit makes it pointless.
 */
export type Task<T> = Generator<void, T, void>;

/** Runs a task to its end without a break. */
export function finish<T>(task: Task<T>): T {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}
