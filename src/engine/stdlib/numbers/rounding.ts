import { Float, type Integer, type Numeric, fromWhole } from "../../term";

export const floorDivide = (value: bigint, divisor: bigint): bigint =>
  (value < 0n ? value - divisor + 1n : value) / divisor;

export const toWhole =
  (round: (value: number) => number) =>
  (value: Numeric): Integer =>
    value instanceof Float ? fromWhole(round(value.value)) : value;

export const roundHalfAway = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));
