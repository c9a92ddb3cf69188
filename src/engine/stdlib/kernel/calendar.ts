// Kernel's part of the calendar. The work is in `calendar/literals.ts`, which is fetched on first use.

import { awaitDownload } from "../../runtime";
import * as is from "../../runtime/checks";
import { defmacro, kernel } from "./declare";
import { noModifiers, plainText } from "./sigils";

const literals = () => awaitDownload(import("../calendar/literals"));

for (const [letter, doc] of [
  ["D", "A `Date`: `~D[2024-05-17]`."],
  ["T", "A `Time`: `~T[13:45:00]`."],
  ["N", "A `NaiveDateTime`: `~N[2024-05-17 13:45:00]`."],
  ["U", "A `DateTime` in UTC: `~U[2024-05-17 13:45:00Z]`."],
] as const)
  defmacro(`sigil_${letter}(text, modifiers)`, [plainText, noModifiers], doc, function* (_env, text) {
    return yield* (yield* literals()).SIGILS[letter](text);
  });

kernel.def(
  "to_timeout(duration)",
  [is.term],
  "Milliseconds from units such as `[minute: 5]`, or from a `Duration`.",
  function* (duration) {
    return (yield* literals()).toTimeout(duration);
  },
);
