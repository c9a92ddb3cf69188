// Finds a key among the sorted keys of a map's node. The common kinds of key each have a loop of their own, in which
// JavaScript engines can then do without calls.

import { Atom } from "./atom";
import { compareAtoms, compareExactly } from "./order";
import { Tuple } from "./tuple";
import type { Term } from "./types";

/** The index of `key` from `low` on, or the complement of the index where it belongs. */
export function search(keys: readonly Term[], key: Term, low: number): number {
  if (typeof key === "number") return searchInteger(keys, key, low);
  if (key instanceof Tuple) return key.place > 0 ? searchPlace(keys, key, low) : searchTuple(keys, key, low);
  if (key instanceof Atom) return searchAtom(keys, key, low);
  for (let high = keys.length - 1; low <= high;) {
    const middle = (low + high) >> 1;
    const order = compareExactly(keys[middle], key);
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return ~low;
}

function searchInteger(keys: readonly Term[], key: number, low: number): number {
  for (let high = keys.length - 1; low <= high;) {
    const middle = (low + high) >> 1;
    const other = keys[middle];
    // Integers come before all other keys.
    const order = typeof other === "number" ? other - key : typeof other === "bigint" && other < 0n ? -1 : 1;
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return ~low;
}

function searchPlace(keys: readonly Term[], key: Tuple, low: number): number {
  const wanted = key.place;
  for (let high = keys.length - 1; low <= high;) {
    const middle = (low + high) >> 1;
    const other = keys[middle];
    const place = other instanceof Tuple ? other.place : -1;
    const order = place > 0 ? place - wanted : compareExactly(other, key);
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return ~low;
}

function searchTuple(keys: readonly Term[], key: Tuple, low: number): number {
  const wanted = key.items;
  for (let high = keys.length - 1; low <= high;) {
    const middle = (low + high) >> 1;
    const other = keys[middle];
    let order = other instanceof Tuple ? other.items.length - wanted.length : compareExactly(other, key);
    for (let index = 0; order === 0 && index < wanted.length; index++) {
      const left = (other as Tuple).items[index];
      const right = wanted[index];
      order =
        typeof left === "number" && typeof right === "number" ? left - right : compareExactly(left, right);
    }
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return ~low;
}

function searchAtom(keys: readonly Term[], key: Atom, low: number): number {
  if (low === keys.length) return ~low;
  // Any map is asked whether it is a struct, and in one with keys of another kind its ends tell.
  if (typeof keys[keys.length - 1] === "number") return ~keys.length;
  if (typeof keys[low] === "string" || keys[low] instanceof Tuple) return ~low;
  for (let high = keys.length - 1; low <= high;) {
    const middle = (low + high) >> 1;
    const other = keys[middle];
    const order =
      other instanceof Atom
        ? compareAtoms(other, key)
        : typeof other === "number"
          ? -1
          : compareExactly(other, key);
    if (order === 0) return middle;
    if (order < 0) low = middle + 1;
    else high = middle - 1;
  }
  return ~low;
}

/** Atoms are identical or differ, so among few keys a look at each is quickest. `indexOf` is slower than this. */
export function indexOfAtom(keys: readonly Term[], key: Atom): number {
  for (let index = 0; index < keys.length; index++) {
    const other = keys[index];
    if (typeof other === "object" && other === key) return index;
  }
  return -1;
}
