import { libraryImplementation, libraryProtocol } from "../../runtime";
import * as is from "../../runtime/checks";
import { binary, list, tuple } from "../../term";
import { factsOf } from "./info";

libraryProtocol(
  "IEx.Info",
  "The protocol behind `i/1`.",
  { "info(term)": "Facts about a value, as pairs of a heading and its text." },
  true,
);

libraryImplementation("IEx.Info", "Any").def("info(term)", [is.term], "", function* (term) {
  return list(
    Object.entries(yield* factsOf(term)).flatMap(([heading, text]) =>
      text === undefined ? [] : [tuple(binary(heading), typeof text === "string" ? binary(text) : text)],
    ),
  );
});
