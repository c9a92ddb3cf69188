import { currentProcess } from "../../runtime";
import type { Term } from "../../term";

export const dictionaryGet = (key: Term): Term | undefined => currentProcess().dictionary.get(key);

/** Returns the former value. */
export function dictionaryPut(key: Term, value: Term): Term | undefined {
  const self = currentProcess();
  const before = self.dictionary;
  self.dictionary = before.put(key, value);
  // A memo table's keys are new, and need no second search.
  return self.dictionary.size > before.size ? undefined : before.get(key);
}

export function dictionaryDelete(key: Term): Term | undefined {
  const self = currentProcess();
  const former = self.dictionary.get(key);
  self.dictionary = self.dictionary.delete(key);
  return former;
}
