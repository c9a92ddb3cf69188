import { type Term, type Tuple, compare, compareExactly, equals } from "../../../term";
import { SortedStore } from "./sorted-store";

export type TableType = "set" | "ordered_set" | "bag" | "duplicate_bag";

/** The contents of a table. All four types are walked in key order, and a key's rows in the order they came. */
export class Rows {
  size = 0;
  readonly store: SortedStore<Tuple[]>;

  constructor(
    readonly type: TableType,
    readonly keyIndex = 0,
  ) {
    this.store = new SortedStore(type === "ordered_set" ? compare : compareExactly);
  }

  get isSet(): boolean {
    return this.type === "set" || this.type === "ordered_set";
  }

  keyOf(row: Tuple): Term {
    return row.items[this.keyIndex];
  }

  lookup(key: Term): readonly Tuple[] {
    return this.store.get(key) ?? [];
  }

  all(): Tuple[] {
    const all: Tuple[] = [];
    this.store.forEach((rows) => {
      for (const row of rows) all.push(row);
    });
    return all;
  }

  insert(row: Tuple): void {
    const key = this.keyOf(row);
    const present = this.store.get(key);
    if (present && this.type === "bag" && present.some((other) => equals(other, row))) return;
    // In an ordered set, a key such as 1.0 replaces one that only compares equal to it.
    if (!present || this.type === "ordered_set") this.store.set(key, [row]);
    else present[this.isSet ? 0 : present.length] = row;
    if (!present || !this.isSet) this.size++;
  }

  /** Removes the rows under `key`, or those of them that are `doomed`. */
  remove(key: Term, doomed: (row: Tuple) => boolean = () => true): void {
    const present = this.lookup(key);
    const kept = present.filter((row) => !doomed(row));
    this.size -= present.length - kept.length;
    if (kept.length > 0) this.store.set(key, kept);
    else this.store.delete(key);
  }

  clear(): void {
    this.store.clear();
    this.size = 0;
  }
}
