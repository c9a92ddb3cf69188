import { Atom, Cons, EMPTY, type Term, TermMap } from "../../term";
import { checkSize } from "./building";

const isPrimitive = (key: Term): boolean => typeof key !== "object" || key instanceof Atom;

/** A mutable map with terms as keys, for a function that tallies or groups before it answers. */
export class TermTable<Value> {
  private readonly keys: Term[] = [];
  private readonly values: Value[] = [];
  private readonly primitivePlaces = new Map<Term, number>();
  private compoundPlaces = TermMap.empty;

  /** Sets the key's value from its former one, which it returns. */
  update(key: Term, change: (former: Value | undefined) => Value): Value | undefined {
    const primitive = isPrimitive(key);
    const place = primitive ? this.primitivePlaces.get(key) : this.compoundPlaces.get(key);
    if (typeof place === "number") {
      const former = this.values[place];
      this.values[place] = change(former);
      return former;
    }
    if (primitive) this.primitivePlaces.set(key, this.keys.length);
    else this.compoundPlaces = this.compoundPlaces.put(key, this.keys.length);
    checkSize(this.keys.push(key));
    this.values.push(change(undefined));
    return undefined;
  }

  toMap(finish: (value: Value) => Term): TermMap {
    return TermMap.of(this.keys, this.values.map(finish));
  }
}

/** A test that holds the first time that it meets each term. */
export function firstTimeTest(): (key: Term) => boolean {
  const seen = new TermTable<true>();
  return (key) => !seen.update(key, () => true);
}

export class Groups extends TermTable<Term> {
  prepend(key: Term, value: Term): void {
    this.update(key, (group = EMPTY) => new Cons(value, group));
  }

  finish(): TermMap {
    return this.toMap((group) => group);
  }
}
