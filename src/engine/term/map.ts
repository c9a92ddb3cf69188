import { countObject } from "./allocation";
import { Atom } from "./atom";
import { compareExactly } from "./order";
import type { Term } from "./types";

const NODE_CAPACITY = 32;

/**
 * An Elixir map: a persistent B+ tree in key order, each node itself a map. Up to 32 entries are one leaf,
 * whose keys are shared between updates. Deleting drops empty nodes and never rebalances.
 */
export class TermMap {
  static readonly empty = new TermMap(0, [], [], true);

  private constructor(
    readonly size: number,
    /** A leaf's keys, or a lower bound of each child's keys (the first bound is not consulted). */
    private readonly bounds: readonly Term[],
    /** A leaf's values, or a branch's children. */
    private readonly slots: readonly Term[],
    private readonly isLeaf: boolean,
  ) {
    countObject(this, 52 + 6 * slots.length);
  }

  /** A later entry wins over an earlier one with the same key. */
  static from(entries: Iterable<readonly [Term, Term]>): TermMap {
    let map = TermMap.empty;
    for (const [key, value] of entries) map = map.put(key, value);
    return map;
  }

  get(key: Term): Term | undefined {
    if (!this.isLeaf) return this.child(this.childIndex(key)).get(key);
    const index = this.leafIndex(key);
    return index < 0 ? undefined : this.slots[index];
  }

  has(key: Term): boolean {
    return this.get(key) !== undefined;
  }

  put(key: Term, value: Term): TermMap {
    const root = this.insert(key, value);
    if (root.slots.length <= NODE_CAPACITY) return root;
    const [low, high] = root.halves();
    return new TermMap(root.size, [low.bounds[0], high.bounds[0]], [low, high], false);
  }

  delete(key: Term): TermMap {
    const index = this.isLeaf ? this.leafIndex(key) : this.childIndex(key);
    if (index < 0) return this;
    if (!this.isLeaf) {
      const child = this.child(index).delete(key);
      if (child === this.slots[index]) return this;
      if (child.size > 0)
        return new TermMap(this.size - 1, this.bounds, replaced(this.slots, index, child), false);
    }
    if (this.size === 1) return TermMap.empty;
    return new TermMap(this.size - 1, removed(this.bounds, index), removed(this.slots, index), this.isLeaf);
  }

  /** In key order, as are `values` and `entries`. */
  keys(): readonly Term[] {
    return this.isLeaf ? this.bounds : this.collect("bounds", []);
  }

  values(): readonly Term[] {
    return this.isLeaf ? this.slots : this.collect("slots", []);
  }

  entries(): [Term, Term][] {
    const values = this.values();
    return this.keys().map((key, index) => [key, values[index]]);
  }

  /** The same keys with other values, given in key order. */
  withValues(values: readonly Term[]): TermMap {
    if (this.isLeaf) return new TermMap(this.size, this.bounds, values, true);
    let end = 0;
    const children = (this.slots as TermMap[]).map((child) =>
      child.withValues(values.slice(end, (end += child.size))),
    );
    return new TermMap(this.size, this.bounds, children, false);
  }

  /** Whether this very node holds the value, for the memory census. */
  holdsDirectly(value: Term): boolean {
    return this.slots.includes(value);
  }

  private child(index: number): TermMap {
    return this.slots[index] as TermMap;
  }

  private collect(part: "bounds" | "slots", into: Term[]): Term[] {
    if (this.isLeaf) into.push(...this[part]);
    else for (const child of this.slots as TermMap[]) child.collect(part, into);
    return into;
  }

  private leafIndex(key: Term): number {
    return key instanceof Atom ? this.bounds.indexOf(key) : search(this.bounds, key, 0);
  }

  private childIndex(key: Term): number {
    const index = search(this.bounds, key, 1);
    return index >= 0 ? index : ~index - 1;
  }

  /** The result may be one slot over capacity; its parent splits it. */
  private insert(key: Term, value: Term): TermMap {
    if (this.isLeaf) {
      const index = this.leafIndex(key);
      if (index >= 0) return new TermMap(this.size, this.bounds, replaced(this.slots, index, value), true);
      const gap = ~(key instanceof Atom ? search(this.bounds, key, 0) : index);
      return new TermMap(
        this.size + 1,
        inserted(this.bounds, gap, key),
        inserted(this.slots, gap, value),
        true,
      );
    }
    const index = this.childIndex(key);
    const child = this.child(index).insert(key, value);
    const size = this.size + child.size - this.child(index).size;
    if (child.slots.length <= NODE_CAPACITY)
      return new TermMap(size, this.bounds, replaced(this.slots, index, child), false);
    const [low, high] = child.halves();
    const slots = inserted(replaced(this.slots, index, low), index + 1, high);
    return new TermMap(size, inserted(this.bounds, index + 1, high.bounds[0]), slots, false);
  }

  private halves(): [TermMap, TermMap] {
    const part = (start: number, end?: number): TermMap => {
      const slots = this.slots.slice(start, end);
      const size = this.isLeaf
        ? slots.length
        : (slots as TermMap[]).reduce((sum, child) => sum + child.size, 0);
      return new TermMap(size, this.bounds.slice(start, end), slots, this.isLeaf);
    };
    return [part(0, NODE_CAPACITY / 2), part(NODE_CAPACITY / 2)];
  }
}

/** The index of `key`, or the complement of the index where it belongs. */
function search(keys: readonly Term[], key: Term, low: number): number {
  let high = keys.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const order = compareExactly(keys[middle], key);
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return ~low;
}

function replaced(items: readonly Term[], index: number, item: Term): Term[] {
  const copy = items.slice();
  copy[index] = item;
  return copy;
}

const inserted = (items: readonly Term[], index: number, item: Term): Term[] =>
  items.toSpliced(index, 0, item);
const removed = (items: readonly Term[], index: number): Term[] => items.toSpliced(index, 1);
