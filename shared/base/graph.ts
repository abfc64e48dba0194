/**
 * The strongly connected components of a graph on `0 … size - 1`. Each comes after all those that it leads to.
 * This is Tarjan's method with an explicit stack, because a chain of rules can be longer than the call stack is deep.
 */
export function components(size: number, successors: (vertex: number) => readonly number[]): number[][] {
  const order = new Int32Array(size);
  const lowest = new Int32Array(size);
  const isDone = new Uint8Array(size);
  const pending: number[] = [];
  const result: number[][] = [];
  const path: { vertex: number; edges: readonly number[]; next: number; base: number }[] = [];
  let visited = 0;

  const visit = (vertex: number): void => {
    order[vertex] = lowest[vertex] = ++visited;
    path.push({ vertex, edges: successors(vertex), next: 0, base: pending.length });
    pending.push(vertex);
  };

  for (let root = 0; root < size; root++) {
    if (order[root] === 0) visit(root);
    while (path.length > 0) {
      const step = path[path.length - 1];
      const { vertex } = step;
      if (step.next < step.edges.length) {
        const target = step.edges[step.next++];
        if (order[target] === 0) visit(target);
        else if (!isDone[target]) lowest[vertex] = Math.min(lowest[vertex], order[target]);
        continue;
      }
      path.pop();
      const parent = path.at(-1)?.vertex;
      if (parent !== undefined) lowest[parent] = Math.min(lowest[parent], lowest[vertex]);
      if (lowest[vertex] !== order[vertex]) continue;
      const component = pending.splice(step.base);
      for (const member of component) isDone[member] = 1;
      result.push(component);
    }
  }
  return result;
}
