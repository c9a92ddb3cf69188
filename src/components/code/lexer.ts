// Colours Elixir line by line. Unlike the engine's tokenizer it takes any text, however broken, in its stride.
import type { StringStream } from "@codemirror/language";
import { KEYWORD_CALLS } from "../../engine/syntax";
import { continuesCall, type Frame, type Nesting } from "./nesting";

const name = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*[?!]?`;
const operatorText = String.raw`===?|!==?|<<[<~]|[>~]>>|<[~|]>|&&&?|\|\|\|?|\+\+\+?|---?|\^\^\^|~~~|\.\.\.?|\*\*|\/\/|\\\\|::|<[-=>~]|[-=|~]>|>=|=~|[-+*/=<>!^&|]`;

const word = new RegExp(`^${name}`, "u");
const keywordKey = new RegExp(String.raw`^${name}:(?=\s|$)`, "u");
const atom = new RegExp(
  String.raw`^:(?:[\p{L}_][\p{L}\p{M}\p{N}_@]*[?!]?|<<>>|%?\{\}|${operatorText}|[.%@])`,
  "u",
);
const attribute = new RegExp(`^@(?:${name})?`, "u");
const operator = new RegExp(`^(?:${operatorText})`);
const number = /^(?:0x[\da-fA-F_]+|0[bo][\d_]+|\d[\d_]*(?:\.\d[\d_]*(?:[eE][-+]?\d+)?)?|\?\\?.)/u;
const sigil = /^~(?:[a-z]|[A-Z][A-Z\d]*)(?=["'/|([{<])/;
/** What follows the name of a call: parentheses, or a first argument. */
const argumentsAhead =
  /^(?:\(| +(?!(?:do|end|else|after|rescue|catch|when|and|or|in|not +in)\b(?!:))(?:[\p{L}\d_"'[{(%@?]|:[^:\s]|~\w|&[^&\s]|<<[^<~]))/u;

const closers: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}", "<": ">", "<<": ">>" };
const blockSections = new Set(["else", "after", "rescue", "catch"]);
const wordOperators = new Set(["when", "and", "or", "not", "in"]);
const atomWords = new Set(["true", "false", "nil"]);
const beforeFunctionName = /^(?:\|>|def(?:macro|guard)?p?|defdelegate)$/;

function open(state: Nesting, closer: string, details: Partial<Frame> = {}): void {
  state.frame = {
    closer,
    indent: state.lineIndent,
    callIndent: state.callIndent,
    line: state.line,
    parent: state.frame,
    ...details,
  };
}

function close(state: Nesting, closer: string): boolean {
  if (state.frame?.closer !== closer) return false;
  state.callIndent = state.frame.callIndent;
  state.frame = state.frame.parent;
  return true;
}

function quotedText(
  stream: StringStream,
  state: Nesting,
  { closer, quoted, token = "string", isSigil }: Frame,
): string {
  const interpolates = quoted === "interpolating";
  if (interpolates && stream.match("#{")) {
    open(state, "}", { token: "operator" });
    return "operator";
  }
  while (!stream.eol() && !(interpolates && stream.match("#{", false))) {
    if (stream.match(closer)) {
      close(state, closer);
      if (isSigil) stream.match(/^[a-zA-Z\d]+/);
      break;
    }
    if (stream.next() === "\\") stream.next();
  }
  return token;
}

function openingQuote(stream: StringStream, state: Nesting): string | undefined {
  if (!stream.match(/^:?["']/, false) && !stream.match(sigil, false)) return undefined;
  const isSigil = Boolean(stream.match(sigil));
  const token = stream.eat(":") ? "atom" : "string";
  const quoted = /^~[A-Z]/.test(stream.current()) ? "raw" : "interpolating";
  const [opener] = stream.match(/^(?:"""|'''|.)/) as RegExpMatchArray;
  open(state, closers[opener] ?? opener, { quoted, token, isSigil });
  return token;
}

function wordToken(stream: StringStream, state: Nesting): string | null {
  const text = stream.current();
  if (/^\p{Lu}/u.test(text)) return "module";
  const hasArguments = stream.match(argumentsAhead, false);
  if (state.last === ".") {
    const isRemote = /(?:\b[A-Z]\w*|:\w+)\.$/.test(
      stream.string.slice(Math.max(0, stream.start - 80), stream.start),
    );
    return isRemote || hasArguments ? "function" : null;
  }
  if (text === "do" || text === "fn") {
    open(state, "end", text === "do" ? { indent: state.callIndent } : {});
    return "blockStart";
  }
  if (text === "end") {
    close(state, "end");
    return "blockEnd";
  }
  if (blockSections.has(text) && state.frame) state.frame = { ...state.frame, inClause: false };
  if (blockSections.has(text) || wordOperators.has(text) || /^__[A-Z]+__$/.test(text)) return "keyword";
  if (atomWords.has(text)) return "atom";
  if (KEYWORD_CALLS.has(text)) return "keyword";
  const takesBlock = stream.start === stream.indentation() && stream.match(/^ +do\b/, false);
  return hasArguments || takesBlock || beforeFunctionName.test(state.last) ? "function" : null;
}

function codeToken(stream: StringStream, state: Nesting): string | null {
  const { frame } = state;
  const quote = openingQuote(stream, state);
  if (quote) return quote;
  if (stream.match(keywordKey)) return "atom";
  if (stream.match(word)) return wordToken(stream, state);
  if (stream.match(number)) return "number";
  if (stream.match(/^(?:::(?!:)|&\d+)/)) return "operator";
  if (stream.match(atom)) return "atom";
  if (stream.match(attribute)) return "keyword";
  if (stream.match(/^(?:[([{]|<<(?![<~]))/)) {
    open(state, closers[stream.current()]!);
    return "bracket";
  }
  if (stream.match(/^[)\]}]/) || (frame?.closer === ">>" && stream.match(">>"))) {
    return (close(state, stream.current()) && frame?.token) || "bracket";
  }
  if (stream.match(operator)) {
    const startsClause = stream.current() === "->" && frame && frame.line !== state.line;
    if (startsClause) state.frame = { ...frame, inClause: Boolean(stream.match(/^\s*(?:#|$)/, false)) };
    return "operator";
  }
  stream.next();
  return null;
}

/** Reads one token, and returns its name. */
export function token(stream: StringStream, state: Nesting): string | null {
  if (state.frame?.quoted) return quotedText(stream, state, state.frame);
  if (stream.sol() && !stream.match(/^\s*(?:#|$)/, false)) {
    state.line++;
    state.lineIndent = stream.indentation();
    if (!continuesCall(state) && !stream.match(/^\s*when\b/, false)) state.callIndent = state.lineIndent;
  }
  if (stream.eatSpace()) return null;
  if (stream.match(/^#.*/)) return "comment";
  const name = codeToken(stream, state);
  state.last = stream.current();
  return name;
}
