/** A recursive computation: it yields each inner call and is resumed with that call's result. */
export type Recursion<T> = Generator<Recursion<T>, T, T>;

/** Runs a recursion on the heap, so that its depth is not bound by the call stack. */
export function runRecursion<T>(root: Recursion<T>): T {
  const callers: Recursion<T>[] = [];
  let current = root;
  let result = undefined as T;
  for (;;) {
    const step = current.next(result);
    if (step.done) {
      if (callers.length === 0) return step.value;
      result = step.value;
      current = callers.pop()!;
    } else {
      callers.push(current);
      current = step.value;
    }
  }
}
