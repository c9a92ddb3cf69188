// Recursion that leaves the native stack alone. A browser's worker has room for only a few hundred levels of code.

/**
 * A recursive function, written as a generator: `const part = yield recurse(child)`. Each `yield` gives a
 * `Part`. A helper that returns something else is called with `yield*`, and must not recurse that way.
 */
export type Recursion<Part, Value = Part> = Generator<Step<Part>, Value, Part>;

/** A leaf needs no generator, so a function may also answer at once. */
export type Step<Part> = Part | Deferred<Part>;

interface Deferred<Part> {
  next(...part: [] | [Part]): IteratorResult<Step<Part>, Part>;
}

const isDeferred = <Part>(step: Step<Part>): step is Deferred<Part> =>
  (step as Partial<Deferred<Part>> | undefined)?.next !== undefined;

/** Runs a recursion to its end. An error ends all of it: no level can catch that of a deeper one. */
export function complete<Part>(root: Step<Part>): Part {
  if (!isDeferred(root)) return root;
  const waiting: Deferred<Part>[] = [];
  let current = root;
  let part!: Part;
  for (;;) {
    const step = current.next(part);
    if (step.done) {
      if (waiting.length === 0) return step.value;
      current = waiting.pop()!;
      part = step.value;
    } else if (isDeferred(step.value)) {
      waiting.push(current);
      current = step.value;
    } else part = step.value;
  }
}

/** `items.map(recurse)`, for `yield*`. */
export function* each<Item, Part>(
  items: readonly Item[],
  recurse: (item: Item) => Step<Part>,
): Recursion<Part, Part[]> {
  const parts: Part[] = [];
  for (const item of items) {
    const step = recurse(item);
    parts.push(isDeferred(step) ? yield step : step);
  }
  return parts;
}
