// A worker that runs out of memory takes its tab down, and cannot ask how much it uses. So the census
// samples about one allocation in every 8 MB, and hears from the garbage collector which samples died.
// The survivors, each standing for the bytes allocated before it, add up to the memory in use, whoever
// holds it. There is one census, as there is one heap.

import { Cons, type Term, TermMap, Tuple, allocation, isBinary } from "../term";
import { CollectionPace } from "./collecting";
import { limitReached } from "./errors";
import { FUEL_PER_SLICE, machine } from "./machine";

const MB = 1_000_000;
/** A heap may grow severalfold between two collections, and a browser's ends at 2 or 4 GB. */
export const MAX_LIVE_MB = 750;
const MEAN_BYTES_PER_SAMPLE = 8 * MB;
const BYTES_PER_CANARY = 8 * MB;
/** A sampled primitive lives as long as those of the next few objects that hold it. */
const OBJECTS_SEARCHED = 32;

interface Sample {
  readonly serial: number;
  readonly bytes: number;
  holders: number;
}

const living = new Set<Sample>();
let lastSerial = 0;
/** The samples up to this one have been through a collection. */
let judgedSerial = 0;
let countedSerial = 0;
const pace = new CollectionPace(MAX_LIVE_MB * MB);
/** Each waits its turn for so long that only a collection of the whole heap takes it. */
const canaries = Array.from({ length: 32 }, () => ({}));
let bytesSinceCanary = 0;
/** Allocated since the last count. */
let newBytes = 0;
let turn = { sampled: false, listBytes: 0 };
let search: { sample: Sample; objectsLeft: number; objectBudget: number } | undefined;

/** A number is a canary, which names the last sample taken before it was let go. */
const collector = new FinalizationRegistry<Sample | number>((dead) => {
  if (typeof dead === "number") judgedSerial = Math.max(judgedSerial, dead);
  else if (--dead.holders === 0) living.delete(dead);
});

function sum(after: number, upTo: number): number {
  let bytes = 0;
  for (const sample of living) if (sample.serial > after && sample.serial <= upTo) bytes += sample.bytes;
  return bytes;
}

/** Call at the end of each turn. Gives the bytes in use, once for each collection, if code still allocates. */
export function takeCount(): number | undefined {
  const { sampled } = turn;
  turn = { sampled: false, listBytes: 0 };
  if (!sampled) return undefined;
  if (judgedSerial <= countedSerial) return void pace.allocated(newBytes);
  const bytes = sum(0, judgedSerial);
  const unjudged = sum(judgedSerial, lastSerial);
  pace.collected(bytes, Math.max(newBytes - unjudged, MEAN_BYTES_PER_SAMPLE));
  newBytes = unjudged;
  // Past the limit everything is ended, so what was sampled until now proves nothing.
  countedSerial = bytes > MAX_LIVE_MB * MB ? lastSerial : judgedSerial;
  if (bytes > MAX_LIVE_MB * MB) pace.collected(0, newBytes);
  return bytes;
}

/** Gives a function that tells how much of what is allocated from now on was in use at the last collection. */
export function startCounting(): () => number {
  const start = lastSerial;
  pace.restart();
  return () => sum(start, judgedSerial);
}

/** As `startCounting`, but up to the moment of asking, so with the garbage that the collector has not yet found. */
export function startEstimating(): () => number {
  const start = lastSerial;
  return () => sum(start, lastSerial);
}

// Uneven, so as not to fall in step with a loop; seeded, as samples end time slices.
let seed = 1;
function nextInterval(): number {
  seed = (seed * 48271) % 0x7fffffff;
  // JavaScript engines would keep it as a double, and count more slowly.
  return (MEAN_BYTES_PER_SAMPLE / 2 + (seed % MEAN_BYTES_PER_SAMPLE)) | 0;
}

let objectInterval = (allocation.objectBudget = nextInterval());
let primitiveInterval = (allocation.primitiveBudget = nextInterval());

function releaseCanary(): void {
  collector.register(canaries.shift()!, lastSerial);
  canaries.push({});
  bytesSinceCanary = 0;
}

function takeSample(bytes: number): Sample {
  const sample = { serial: ++lastSerial, bytes, holders: 0 };
  if ((bytesSinceCanary += bytes) > BYTES_PER_CANARY) releaseCanary();
  newBytes += bytes;
  turn.sampled = true;
  // One slice is enough for many calls that each build something huge.
  machine.fuel = -FUEL_PER_SLICE;
  return sample;
}

function tie(sample: Sample, holder: object): void {
  sample.holders++;
  living.add(sample);
  collector.register(holder, sample);
}

function holds(object: object, value: Term): boolean {
  if (object instanceof Cons) return object.head === value;
  if (object instanceof Tuple) return object.items.includes(value);
  return object instanceof TermMap && object.holdsDirectly(value);
}

/** From a cell that holds a sampled primitive, and from its copies, to that cell. */
const originals = new WeakMap<object, object>();
const LONG_BINARY_BYTES = 4096;

/** `list ++ [item]` copies all cells, so a pile of long binaries would lose its samples at each step. */
export function noteAppended(left: Term, right: Term, both: Term): void {
  if (!(right instanceof Cons && isBinary(right.head) && right.head.length >= LONG_BINARY_BYTES)) return;
  for (
    let cell = left, copy = both as Cons;
    cell instanceof Cons;
    cell = cell.tail, copy = copy.tail as Cons
  ) {
    const original = originals.get(cell);
    if (original) originals.set(copy, original);
  }
}

allocation.onFound = (holder) => {
  tie(search!.sample, holder);
  if (holder instanceof Cons) originals.set(holder, holder);
};

allocation.onObject = (object) => {
  if (search) {
    if (holds(object, allocation.sought as Term)) allocation.onFound(object);
    allocation.objectBudget = --search.objectsLeft > 0 ? 0 : search.objectBudget;
    if (search.objectsLeft === 0) search = allocation.sought = undefined;
    return;
  }
  const bytes = objectInterval - allocation.objectBudget;
  allocation.objectBudget = objectInterval = nextInterval();
  tie(takeSample(bytes), object);
  // The collector cannot report during one long call of the library, where only lists grow without bound.
  if (object instanceof Cons && (turn.listBytes += bytes) > 2 * MAX_LIVE_MB * MB) {
    turn.listBytes = 0;
    throw limitReached("this value is too large for the playground");
  }
};

allocation.onPrimitive = (value) => {
  const sample = takeSample(primitiveInterval - allocation.primitiveBudget);
  allocation.primitiveBudget = primitiveInterval = nextInterval();
  const { objectBudget } = search ?? allocation;
  allocation.sought = value;
  search = { sample, objectsLeft: OBJECTS_SEARCHED, objectBudget };
  allocation.objectBudget = 0;
};
