import { atom } from "../../term";
import { defexception } from "../exceptions";
import { NO_VALUE, formatAssertion, plainText } from "./assertion-error";

const fields = {
  left: NO_VALUE,
  right: NO_VALUE,
  message: NO_VALUE,
  expr: NO_VALUE,
  args: NO_VALUE,
  doctest: NO_VALUE,
  context: atom("=="),
};

const { def } = defexception("ExUnit.AssertionError", fields, function* (_get, error) {
  return `\n\n${plainText(yield* formatAssertion(error))}`;
});

def("no_value()", [], "What a field holds when it has nothing to show.", () => NO_VALUE);
