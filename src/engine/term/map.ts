import { allocation, countObject } from "./allocation";
import { Atom } from "./atom";
import { indexOfAtom, search } from "./key-search";
import { compareExactly, equals } from "./order";
import { sortedIndexes } from "./sort";
import type { Term } from "./types";

const NODE_CAPACITY = 32;
/** How full the nodes of a map that is built at once are. The rest is room to grow without a split. */
const NODE_FILL = 24;
/** Up to this many keys are put one by one sooner than they are sorted. */
const FEW_KEYS = 8;

/**
 * An Elixir map: a persistent B+ tree in key order, each node itself a map. Up to 32 entries are one leaf,
 * whose keys are shared between updates. Deleting drops empty nodes and never rebalances.
 */
export class TermMap {
  static readonly empty = new TermMap(0, [], [], true);

  /** For the memory census: each lives as long as the entry with that key, in any copy of this leaf. */
  private sampled: { readonly key: Term }[] | undefined = undefined;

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
    const keys: Term[] = [];
    const values: Term[] = [];
    for (const entry of entries) {
      keys.push(entry[0]);
      values.push(entry[1]);
    }
    return TermMap.of(keys, values);
  }

  /** `from`, with the keys and values apart. It may keep both arrays. */
  static of(keys: readonly Term[], values: readonly Term[]): TermMap {
    if (isAscending(keys)) return TermMap.ofSorted(keys, values);
    if (keys.length <= FEW_KEYS)
      return keys.reduce<TermMap>((map, key, index) => map.put(key, values[index]), TermMap.empty);
    const sortedKeys: Term[] = [];
    const sortedValues: Term[] = [];
    for (const index of sortedIndexes(keys, 1, true)) {
      const last = sortedKeys.length - 1;
      const place = last >= 0 && equals(sortedKeys[last], keys[index]) ? last : last + 1;
      sortedKeys[place] = keys[index];
      sortedValues[place] = values[index];
    }
    return TermMap.ofSorted(sortedKeys, sortedValues);
  }

  /** `of`, for keys that are in key order and all different. */
  static ofSorted(keys: readonly Term[], values: readonly Term[]): TermMap {
    return keys.length === 0 ? TermMap.empty : TermMap.above(keys, values, true);
  }

  /** The tree whose lowest level has these bounds and slots. */
  private static above(bounds: readonly Term[], slots: readonly Term[], isLeaf: boolean): TermMap {
    if (slots.length <= NODE_CAPACITY) return TermMap.node(bounds, slots, isLeaf);
    const nodes: TermMap[] = [];
    for (let start = 0, end = NODE_FILL; start < slots.length; start = end, end += NODE_FILL)
      nodes.push(TermMap.node(bounds.slice(start, end), slots.slice(start, end), isLeaf));
    return TermMap.above(
      nodes.map((node) => node.bounds[0]),
      nodes,
      false,
    );
  }

  private static node(bounds: readonly Term[], slots: readonly Term[], isLeaf: boolean): TermMap {
    const size = isLeaf ? slots.length : (slots as TermMap[]).reduce((sum, child) => sum + child.size, 0);
    return new TermMap(size, bounds, slots, isLeaf);
  }

  get(key: Term): Term | undefined {
    const leaf = this.isLeaf ? this : TermMap.leafFor(this, key);
    const index = this.isLeaf ? this.leafIndex(key) : search(leaf.bounds, key, 0);
    return index < 0 ? undefined : leaf.slots[index];
  }

  private static leafFor(node: TermMap, key: Term): TermMap {
    while (!node.isLeaf) node = node.child(node.childIndex(key));
    return node;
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
    return this.passOn(
      new TermMap(this.size - 1, removed(this.bounds, index), removed(this.slots, index), this.isLeaf),
    );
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
    if (this.isLeaf) for (const item of part === "bounds" ? this.bounds : this.slots) into.push(item);
    else for (const child of this.slots as TermMap[]) child.collect(part, into);
    return into;
  }

  private leafIndex(key: Term): number {
    return key instanceof Atom ? indexOfAtom(this.bounds, key) : search(this.bounds, key, 0);
  }

  private childIndex(key: Term): number {
    const index = search(this.bounds, key, 1);
    return index >= 0 ? index : ~index - 1;
  }

  /** The result may be one slot over capacity; its parent splits it. */
  private insert(key: Term, value: Term): TermMap {
    if (this.isLeaf) {
      const index = this.leafIndex(key);
      const gap = index >= 0 ? -1 : ~(key instanceof Atom ? search(this.bounds, key, 0) : index);
      const leaf =
        index >= 0
          ? new TermMap(this.size, this.bounds, replaced(this.slots, index, value), true)
          : new TermMap(
              this.size + 1,
              inserted(this.bounds, gap, key),
              inserted(this.slots, gap, value),
              true,
            );
      const { sought } = allocation;
      if (sought !== undefined && (value === sought || (index < 0 && key === sought)))
        allocation.onFound((leaf.sampled = [{ key }])[0]);
      return this.passOn(leaf, key);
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

  /** Gives `copy`, with the sampled entries that it still has. */
  private passOn(copy: TermMap, changed?: Term): TermMap {
    if (this.sampled)
      for (const entry of this.sampled)
        if (copy.has(entry.key) && (changed === undefined || !equals(entry.key, changed)))
          (copy.sampled ??= []).push(entry);
    return copy;
  }

  private halves(): [TermMap, TermMap] {
    const part = (start: number, end?: number): TermMap =>
      this.passOn(TermMap.node(this.bounds.slice(start, end), this.slots.slice(start, end), this.isLeaf));
    return [part(0, NODE_CAPACITY / 2), part(NODE_CAPACITY / 2)];
  }
}

function replaced(items: readonly Term[], index: number, item: Term): Term[] {
  const copy = items.slice();
  copy[index] = item;
  return copy;
}

// `toSpliced` takes two to six times as long as these loops.
function inserted(items: readonly Term[], index: number, item: Term): Term[] {
  const copy = new Array<Term>(items.length + 1);
  copy[index] = item;
  for (let from = 0; from < items.length; from++) copy[from < index ? from : from + 1] = items[from];
  return copy;
}

function removed(items: readonly Term[], index: number): Term[] {
  const copy = items.slice(1);
  for (let from = 0; from < index; from++) copy[from] = items[from];
  return copy;
}

function isAscending(keys: readonly Term[]): boolean {
  for (let index = 1; index < keys.length; index++)
    if (compareExactly(keys[index - 1], keys[index]) >= 0) return false;
  return true;
}
