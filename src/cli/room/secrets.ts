import { createHash, createHmac, randomBytes, timingSafeEqual } from "node:crypto";

const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

/** 128 bits, in characters that a terminal takes for part of a link. */
export const newKey = (): string => randomBytes(16).toString("hex");

/** Takes as long wherever the two differ. */
export const isSameSecret = (given: string, secret: string): boolean =>
  timingSafeEqual(digest(given), digest(secret));

/** A name for `subject` that only the key's holder can work out, and that gives away neither. */
export const derive = (key: string, purpose: "room" | "learner" | "origin", subject = ""): string =>
  createHmac("sha256", key).update(`${purpose}:${subject}`).digest("hex").slice(0, 24);
