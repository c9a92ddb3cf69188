// Readers for JSON that a stranger wrote. Each returns a typed value or names the field that is wrong.

/** Input that cannot be read. The message is for the user, in whole sentences. */
export class FormatError extends Error {}

export type Fields = Readonly<Record<string, unknown>>;
export type Reader<T> = (value: unknown, name: string) => T;

function refuse(name: string, expected: string): never {
  throw new FormatError(`"${name}" must be ${expected}.`);
}

export const fields: Reader<Fields> = (value, name) =>
  typeof value === "object" && value !== null && !Array.isArray(value)
    ? (value as Fields)
    : refuse(name, "an object");

export const text: Reader<string> = (value, name) =>
  typeof value === "string" ? value : refuse(name, "a string");

export const flag: Reader<boolean> = (value, name) =>
  typeof value === "boolean" ? value : refuse(name, "true or false");

export const count: Reader<number> = (value, name) =>
  typeof value === "number" && Number.isSafeInteger(value) && value >= 0
    ? value
    : refuse(name, "a whole number");

export const oneOf =
  <const T extends string>(...choices: T[]): Reader<T> =>
  (value, name) =>
    choices.find((choice) => choice === value) ?? refuse(name, `one of "${choices.join('", "')}"`);

export const listOf =
  <T>(item: Reader<T>): Reader<T[]> =>
  (value, name) =>
    Array.isArray(value) ? value.map((each) => item(each, name)) : refuse(name, "a list");

const MAX_DEPTH = 50;

function copyOf(value: unknown, name: string, depth: number): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (depth > MAX_DEPTH) refuse(name, `at most ${MAX_DEPTH} levels deep`);
  const copy = (item: unknown) => copyOf(item, name, depth + 1);
  if (Array.isArray(value)) return value.map(copy);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]));
}

/** An object with any keys, shallow enough to be written out again. */
export const anyFields: Reader<Fields> = (value, name) => fields(copyOf(value, name, 1), name);

/** An object to spread: it has the field only where `from` does. */
export function optional<K extends string, T>(from: Fields, name: K, read: Reader<T>): { [_ in K]?: T } {
  return from[name] === undefined ? {} : ({ [name]: read(from[name], name) } as { [_ in K]: T });
}

export function parseFields(json: string): Fields {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new FormatError(`The JSON is not valid (${(error as Error).message}).`);
  }
  return fields(value, "The JSON");
}

/** Runs `read`, and puts `place` before the message of a FormatError. */
export function at<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(`${place}: ${error.message}`) : error;
  }
}
