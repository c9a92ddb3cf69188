import { type Term, countObject } from "../../../term";

const CHUNK_CAPACITY = 256;
/** With the array that holds a key's rows. */
const BYTES_PER_ENTRY = 60;

interface Entry<Value> {
  readonly key: Term;
  readonly value: Value;
}

/** A mutable map in key order, kept in short sorted chunks so that no insertion moves much. */
export class SortedStore<Value> {
  /** None is empty. */
  private chunks: Entry<Value>[][] = [];

  constructor(private readonly order: (left: Term, right: Term) => number) {}

  get(key: Term): Value | undefined {
    const [chunk, index] = this.locate(key);
    return this.match(chunk, index, key)?.value;
  }

  set(key: Term, value: Value): void {
    const [chunk, index] = this.locate(key);
    const entries = (this.chunks[chunk] ??= []);
    const entry = { key, value };
    countObject(entry, BYTES_PER_ENTRY);
    if (this.match(chunk, index, key)) entries[index] = entry;
    else entries.splice(index, 0, entry);
    if (entries.length > CHUNK_CAPACITY) this.chunks.splice(chunk + 1, 0, entries.splice(CHUNK_CAPACITY / 2));
  }

  delete(key: Term): void {
    const [chunk, index] = this.locate(key);
    if (!this.match(chunk, index, key)) return;
    this.chunks[chunk].splice(index, 1);
    if (this.chunks[chunk].length === 0) this.chunks.splice(chunk, 1);
  }

  clear(): void {
    this.chunks = [];
  }

  forEach(visit: (value: Value) => void): void {
    for (const chunk of this.chunks) for (const { value } of chunk) visit(value);
  }

  /** The entry after `key`, which need not be present; with no key, the first. */
  after(key?: Term): Entry<Value> | undefined {
    if (key === undefined) return this.chunks[0]?.[0];
    const [chunk, index] = this.locate(key);
    return (
      this.chunks[chunk]?.[this.match(chunk, index, key) ? index + 1 : index] ?? this.chunks[chunk + 1]?.[0]
    );
  }

  before(key?: Term): Entry<Value> | undefined {
    if (key === undefined) return this.chunks.at(-1)?.at(-1);
    const [chunk, index] = this.locate(key);
    return this.chunks[chunk]?.[index - 1] ?? this.chunks[chunk - 1]?.at(-1);
  }

  /** Where `key` is or belongs. */
  private locate(key: Term): [chunk: number, index: number] {
    const { chunks, order } = this;
    let chunk = 0;
    for (let last = chunks.length - 1; chunk < last;) {
      const middle = (chunk + last + 1) >> 1;
      if (order(chunks[middle][0].key, key) <= 0) chunk = middle;
      else last = middle - 1;
    }
    let index = 0;
    for (let end = chunks[chunk]?.length ?? 0; index < end;) {
      const middle = (index + end) >> 1;
      if (order(chunks[chunk][middle].key, key) < 0) index = middle + 1;
      else end = middle;
    }
    return [chunk, index];
  }

  private match(chunk: number, index: number, key: Term): Entry<Value> | undefined {
    const entry = this.chunks[chunk]?.[index];
    return entry && this.order(entry.key, key) === 0 ? entry : undefined;
  }
}
