import { NIL, binary } from "../../term";
import { defexception } from "../exceptions";
import { interpolated } from "../exceptions/text";

export const unsupportedMarker = (marker: string): string =>
  `unsupported EEx syntax <%${marker} %> (the syntax is valid but not supported by the current EEx engine)`;

defexception(
  "EEx.SyntaxError",
  { file: NIL, line: NIL, column: NIL, snippet: NIL, message: binary("syntax error") },
  function* (get) {
    let place = "";
    for (const part of ["file", "line", "column"].map(get))
      if (part !== NIL && get("file") !== NIL) place += `${yield* interpolated(part)}:`;
    return (
      (place && `${place} `) + (yield* interpolated(get("message"))) + (yield* interpolated(get("snippet")))
    );
  },
);
