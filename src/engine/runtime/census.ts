// A worker that runs out of memory takes its tab down, and cannot ask how much it uses. So while code
// keeps running, a census counts what its processes can reach, a little after each turn. Terms are
// immutable, which makes it safe to count them in instalments.

import { Cons, Fun, type Term, TermMap, Tuple } from "../term";
import { limitReached } from "./errors";
import { Frame } from "./machine";
import { Envelope, type Process } from "./process";
import type { World } from "./world";

/** In units of one list cell, about 24 bytes in a browser. */
const MAX_WEIGHT = 30_000_000;
const BYTES_PER_CELL = 24;
/** A long binary may be a slice of another, so only so much of it counts. */
const MOST_COUNTED_BYTES = 4096;
const TURNS_BETWEEN_COUNTS = 30;
const WEIGHT_PER_INSTALMENT = 400_000;
const REST_PER_INSTALMENT = 3;
const PROCESS_WEIGHT = 40;

let lastCensus = 0;

export class Census {
  private turnsToWait = TURNS_BETWEEN_COUNTS;
  private counting: Generator<void, void> | undefined;
  private readonly holdings = new WeakMap<Process, Set<() => readonly Term[]>>();

  constructor(private readonly world: World) {}

  /** Counts data that lives outside any frame, such as a table, against its owner. Returns how to stop. */
  track(owner: Process, terms: () => readonly Term[]): () => void {
    const sources = this.holdings.get(owner) ?? new Set();
    this.holdings.set(owner, sources.add(terms));
    return () => sources.delete(terms);
  }

  /** Call after each turn that used up its time. */
  advance(): void {
    if (--this.turnsToWait > 0) return;
    this.counting ??= this.count();
    if (!this.counting.next().done) return;
    // Each instalment took `turnsToWait` further below zero, so a heavy count earns a long rest.
    const instalments = -this.turnsToWait;
    this.reset();
    this.turnsToWait += instalments * REST_PER_INSTALMENT;
  }

  /** Lets go of what a count in progress holds. */
  reset(): void {
    this.counting = undefined;
    this.turnsToWait = TURNS_BETWEEN_COUNTS;
  }

  private *count(): Generator<void, void> {
    const tally = new Tally(++lastCensus);
    let heaviest = { process: undefined as Process | undefined, weight: 0 };
    let nextRest = WEIGHT_PER_INSTALMENT;
    for (const process of [...this.world.processes]) {
      const before = tally.weight;
      tally.weight += PROCESS_WEIGHT;
      const held = Array.from(this.holdings.get(process) ?? [], (terms) => terms());
      tally.pending.push(process.stack?.top, process.stack?.value, process.dictionary, process.oldest, held);
      while (!tally.countUpTo(nextRest) && tally.weight <= MAX_WEIGHT) {
        yield;
        nextRest += WEIGHT_PER_INSTALMENT;
      }
      if (tally.weight - before > heaviest.weight) heaviest = { process, weight: tally.weight - before };
      if (tally.weight > MAX_WEIGHT)
        return heaviest.process?.fail(
          limitReached(
            "this needs more memory than the playground has\nLook for a list, a map or a mailbox that grows without end.",
          ),
        );
    }
  }
}

class Tally {
  readonly pending: unknown[] = [];
  weight = 0;
  private readonly binariesByLength = new Map<number, string>();

  constructor(private readonly census: number) {}

  /** True if nothing is pending before that weight is reached. */
  countUpTo(weight: number): boolean {
    while (this.pending.length > 0 && this.weight < weight) this.visit(this.pending.pop());
    return this.weight < weight;
  }

  private visit(item: unknown): void {
    if (typeof item === "string") return this.visitBinary(item);
    if (typeof item !== "object") return;
    if (item instanceof Cons || item instanceof Tuple || item instanceof TermMap || item instanceof Fun) {
      if (item.census === this.census) return;
      item.census = this.census;
    }
    if (item instanceof Cons) this.pending.push(item.tail, item.head);
    else if (item instanceof Tuple) this.pending.push(item.items);
    else if (item instanceof TermMap) this.pending.push(...item.parts());
    else if (item instanceof Fun) this.pending.push(item.captured);
    else if (item instanceof Frame) this.pending.push(item.caller, item.first, item.second);
    else if (item instanceof Envelope) this.pending.push(item.next, item.message);
    else if (Array.isArray(item)) {
      for (const part of item) if (typeof part !== "number") this.pending.push(part);
      this.weight += item.length / 6;
    } else return;
    this.weight++;
  }

  private visitBinary(bytes: string): void {
    if (bytes.length < BYTES_PER_CELL || this.binariesByLength.get(bytes.length) === bytes) return;
    this.binariesByLength.set(bytes.length, bytes);
    // Reading a byte makes the JavaScript engine join the pieces that appending left, which take far more room.
    this.weight +=
      Math.min(bytes.length, MOST_COUNTED_BYTES) / BYTES_PER_CELL + Math.sign(bytes.charCodeAt(0));
  }
}
