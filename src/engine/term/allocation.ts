// Whatever takes memory reports here, so that `runtime/census.ts` can pick samples.
// Sizes are estimates, in bytes, for a browser.

/** A binary or a big integer: a JavaScript primitive, whose end cannot be observed. */
type Primitive = string | bigint;

const WITHOUT_CENSUS = 2 ** 29;

/** Each budget counts down, and its handler, which must refill it, gets what overdrew it. */
export const allocation = {
  objectBudget: WITHOUT_CENSUS,
  primitiveBudget: WITHOUT_CENSUS,
  onObject: (_object: object): void => void (allocation.objectBudget = WITHOUT_CENSUS),
  onPrimitive: (_value: Primitive): void => void (allocation.primitiveBudget = WITHOUT_CENSUS),
  /** The primitive that was sampled last, while the census looks for an object that lives as long as it does. */
  sought: undefined as Primitive | undefined,
  onFound: (_holder: object): void => {},
};

export function countObject(object: object, bytes: number): void {
  if ((allocation.objectBudget -= bytes) < 0) allocation.onObject(object);
}

/** Only for a value that was just made: one that is merely passed on takes no more room. */
export function countPrimitive<Value extends Primitive>(value: Value, bytes: number): Value {
  if ((allocation.primitiveBudget -= bytes) < 0) allocation.onPrimitive(value);
  return value;
}
