import { type Binary, binary, isAscii, rawBinary, textOf } from "../../term";
import { join, validityRuns } from "../binaries/utf8";

type CaseMode = "default" | "ascii" | "greek" | "turkic";

/** Changes the valid text of a binary, and leaves the other bytes where they are. */
export const mapText = (bytes: Binary, change: (text: string) => string): Binary =>
  isAscii(bytes)
    ? binary(change(bytes))
    : join(validityRuns(bytes).map((run) => (run.valid ? binary(change(textOf(run.bytes))) : run.bytes)));

const toUpper = (text: string): string => text.toUpperCase();
const toLower = (text: string): string => text.toLowerCase();

export function upcase(bytes: Binary, mode: CaseMode): Binary {
  if (mode === "ascii") return rawBinary(bytes.replace(/[a-z]+/g, toUpper));
  return mapText(bytes, mode === "turkic" ? (text) => toUpper(text.replaceAll("i", "İ")) : toUpper);
}

export function downcase(bytes: Binary, mode: CaseMode): Binary {
  if (mode === "ascii") return rawBinary(bytes.replace(/[A-Z]+/g, toLower));
  return mapText(bytes, (text) => {
    if (mode === "turkic") text = text.replace(/İ|I\u0307/g, "i").replaceAll("I", "ı");
    // JavaScript always writes a word's last sigma as ς, which Elixir does only for Greek.
    return toLower(mode === "greek" ? text : text.replaceAll("Σ", "σ"));
  });
}

/** The form that a letter takes at the start of a capitalised word. JavaScript knows only upper case. */
export function titlecase(letter: string): string {
  const upper = toUpper(letter);
  const digraph = ["ǅ", "ǈ", "ǋ", "ǲ"].find((title) => toUpper(title) === upper);
  if (digraph) return digraph;
  if (/[\u10d0-\u10ff]/.test(letter)) return letter;
  const [first, ...others] = upper;
  if (others.length === 0 || letter === "ŉ") return upper;
  if (!letter.normalize("NFD").endsWith("\u0345")) return first + toLower(others.join(""));
  const withSubscript = `${upper.slice(0, -1)}\u0345`;
  return withSubscript.normalize().length === 1 ? withSubscript.normalize() : withSubscript;
}
