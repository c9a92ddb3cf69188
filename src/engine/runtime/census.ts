// A worker that runs out of memory takes its tab down, and cannot ask how much it uses. So the census
// samples about one allocation in every 8 MB, and hears from the garbage collector which samples died.
// The survivors, each standing for the bytes allocated before it, add up to the memory in use, whoever
// holds it. There is one census, as there is one heap.

import { Cons, type Term, TermMap, Tuple, allocation } from "../term";
import { limitReached } from "./errors";
import { FUEL_PER_SLICE, machine } from "./machine";

const MB = 1_000_000;
/** A heap may grow severalfold between two collections, and a browser's ends at 2 or 4 GB. */
export const MAX_LIVE_MB = 750;
const MEAN_BYTES_PER_SAMPLE = 8 * MB;
/** A canary is held this long first, so that only a collection of the whole heap takes it. */
const BYTES_PER_CANARY = 64 * MB;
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
let verdictSerial = 0;
let canary = {};
let bytesSinceCanary = 0;
let turn = { sampled: false, listBytes: 0 };
let search: { value: Term; sample: Sample; objectsLeft: number; objectBudget: number } | undefined;

/** A number is a canary, which names the last sample taken before it was let go. */
const collector = new FinalizationRegistry<Sample | number>((dead) => {
  if (typeof dead === "number") judgedSerial = Math.max(judgedSerial, dead);
  else if (--dead.holders === 0) living.delete(dead);
});

/** Call at the end of each turn. True, once, if a collection left too much alive and code still allocates. */
export function isOutOfMemory(): boolean {
  const { sampled } = turn;
  turn = { sampled: false, listBytes: 0 };
  if (!sampled || judgedSerial <= verdictSerial) return false;
  let bytes = 0;
  for (const sample of living) if (sample.serial <= judgedSerial) bytes += sample.bytes;
  const isOut = bytes > MAX_LIVE_MB * MB;
  verdictSerial = isOut ? lastSerial : judgedSerial;
  return isOut;
}

/** The memory in use, with the garbage that the collector has not yet found. */
export const sampledBytes = (): number => [...living].reduce((sum, { bytes }) => sum + bytes, 0);

// Uneven, so as not to fall in step with a loop; seeded, as samples end time slices.
let seed = 1;
function nextInterval(): number {
  seed = (seed * 48271) % 0x7fffffff;
  // JavaScript engines would keep it as a double, and count more slowly.
  return (MEAN_BYTES_PER_SAMPLE / 2 + (seed % MEAN_BYTES_PER_SAMPLE)) | 0;
}

let objectInterval = (allocation.objectBudget = nextInterval());
let primitiveInterval = (allocation.primitiveBudget = nextInterval());

function takeSample(bytes: number): Sample {
  const sample = { serial: ++lastSerial, bytes, holders: 0 };
  if ((bytesSinceCanary += bytes) > BYTES_PER_CANARY) {
    collector.register(canary, lastSerial);
    [canary, bytesSinceCanary] = [{}, 0];
  }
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

allocation.onObject = (object) => {
  if (search) {
    if (holds(object, search.value)) tie(search.sample, object);
    allocation.objectBudget = --search.objectsLeft > 0 ? 0 : search.objectBudget;
    if (search.objectsLeft === 0) search = undefined;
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
  search = { value: value as Term, sample, objectsLeft: OBJECTS_SEARCHED, objectBudget };
  allocation.objectBudget = 0;
};
