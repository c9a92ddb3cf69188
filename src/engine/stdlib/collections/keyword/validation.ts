import { show } from "../../../print";
import { argumentError, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { Atom, type Term, Tuple, errorTuple, list, okTuple, tupleItems } from "../../../term";
import { checkedBy } from "../../support/refusals";

const { def } = library("Keyword");

const keyAllowedBy = (allowance: Term): Term => tupleItems(allowance, 2)?.[0] ?? allowance;

/** The order of the results is Elixir's, which programs come to rely on in their tests. */
function validate(given: readonly Term[], allowances: readonly Term[]): { valid: Term[]; invalid: Term[] } {
  const [valid, invalid]: Term[][] = [given.slice(), []];
  let [ahead, passed]: Term[][] = [allowances.slice(), []];
  for (const item of given) {
    const key = tupleItems(item, 2)?.[0];
    if (!(key instanceof Atom))
      throw argumentError(`expected a keyword list as first argument, got invalid entry: ${show(item)}`);
    const isKey = (allowance: Term): boolean => keyAllowedBy(allowance) === key;
    if (!ahead.some(isKey) && passed.some(isKey)) [ahead, passed] = [passed, ahead];
    const index = ahead.findIndex(isKey);
    if (index < 0) {
      invalid.unshift(key);
      continue;
    }
    passed = [...ahead.slice(0, index).reverse(), ...passed];
    ahead = ahead.slice(index + 1);
  }
  if (invalid.length > 0) return { valid, invalid };
  for (const allowance of [...passed, ...ahead]) {
    if (!(keyAllowedBy(allowance) instanceof Atom))
      throw argumentError(
        `expected the second argument to be a list of atoms or tuples, got: ${show(allowance)}`,
      );
    if (allowance instanceof Tuple) valid.unshift(allowance);
  }
  return { valid, invalid };
}

def(
  "validate(keyword, values)",
  [is.items, is.items],
  "`{:ok, keyword}` with defaults filled in, or `{:error, keys}` for keys that are not allowed.",
  (given, allowances) => {
    const { valid, invalid } = validate(given, allowances);
    return invalid.length > 0 ? errorTuple(list(invalid)) : okTuple(list(valid));
  },
);

const validated = checkedBy("Keyword.validate/2", is.items);

def(
  "validate!(keyword, values)",
  [validated, validated],
  "The list with defaults filled in; raises if a key is not allowed.",
  (given, allowances) => {
    const { valid, invalid } = validate(given, allowances);
    if (invalid.length === 0) return list(valid);
    const allowed = allowances.map(keyAllowedBy);
    const unknown = invalid.filter((key) => !allowed.includes(key));
    throw argumentError(
      unknown.length > 0
        ? `unknown keys ${show(list(unknown))} in ${show(list(given))}, the allowed keys are: ${show(list(allowed))}`
        : `duplicate keys ${show(list(invalid))} in ${show(list(given))}`,
    );
  },
);
