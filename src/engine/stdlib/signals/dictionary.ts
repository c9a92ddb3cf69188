import { currentProcess } from "../../runtime";
import type { Term } from "../../term";

export const dictionaryGet = (key: Term): Term | undefined => currentProcess().dictionary.get(key);
/** Returns the former value. */

export function dictionaryPut(key: Term, value: Term): Term | undefined {
  const self = currentProcess();
  const former = self.dictionary.get(key);
  self.dictionary = self.dictionary.put(key, value);
  return former;
}
export function dictionaryDelete(key: Term): Term | undefined {
  const self = currentProcess();
  const former = self.dictionary.get(key);
  self.dictionary = self.dictionary.delete(key);
  return former;
}
