import { atom, keyword } from "../../term";
import { type Place, checkNesting, reject } from "../failure";
import type { Scanner } from "./scanner";
import type { Token, TokenKind } from "./token";

const CLOSERS: Readonly<Record<string, string>> = {
  "(": ")",
  "[": "]",
  "{": "}",
  "<<": ">>",
  do: "end",
  fn: "end",
};

export function openDelimiter(scanner: Scanner, kind: TokenKind): void {
  const previous = scanner.last;
  const token = kind === "do" ? scanner.addContinuing(kind, kind) : scanner.add(kind, kind);
  // Elixir places the brace of a map at its percent sign.
  if (previous?.kind === "%{}") token.column = previous.column;
  if (kind === "(" && previous?.kind === "alias")
    reject(token, `unexpected ( after alias ${previous.text}`, {
      near: "(",
      hint: `A name that starts with a capital is a module's name. A function's name starts with a small letter, as in String.upcase(text), and a struct is made with %${previous.text}{}.`,
    });
  checkNesting(scanner.open.push(token) + scanner.outerDepth, token, scanner.options);
}

export function closeDelimiter(scanner: Scanner, kind: TokenKind): void {
  const token = scanner.add(kind, kind);
  const opener = scanner.open.pop();
  if (!opener) {
    if (kind !== "end")
      reject(token, "unexpected token: ", {
        token: kind,
        hint: `Nothing is open here for ${kind} to close.`,
      });
    reject(token, "unexpected reserved word: ", {
      token: kind,
      isPair: true,
      hint: "This end has no do or fn to close. The keyword form, do:, takes no end.",
    });
  }
  const expected = CLOSERS[opener.kind];
  if (expected === kind) return;
  reject(token, kind === "end" ? "unexpected reserved word: " : "unexpected token: ", {
    kind: "MismatchedDelimiterError",
    token: kind,
    hint: `The ${opener.kind} on line ${opener.line} is still open, and needs ${expected} first.`,
    meta: keyword({
      line: opener.line,
      column: opener.column,
      end_line: token.line,
      end_column: token.column,
      error_type: atom("mismatched_delimiter"),
      opening_delimiter: atom(opener.kind),
      closing_delimiter: atom(kind),
      expected_delimiter: atom(expected),
    }),
  });
}

interface Unclosed {
  readonly opening: string;
  readonly expected: string;
  readonly end: Pick<Place, "line" | "column">;
}

export function rejectUnclosed(place: Place, message: string, { opening, expected, end }: Unclosed): never {
  return reject(place, message, {
    kind: "TokenMissingError",
    meta: keyword({
      opening_delimiter: atom(opening),
      expected_delimiter: atom(expected),
      line: place.line,
      column: place.column,
      end_line: end.line,
      end_column: end.column,
    }),
  });
}

export function rejectOpenDelimiter(scanner: Scanner, opener: Token): never {
  const expected = CLOSERS[opener.kind];
  return rejectUnclosed(opener, `missing terminator: ${expected}`, {
    opening: opener.kind,
    expected,
    end: scanner,
  });
}
