// `Jason.Formatter` changes the white space of JSON. It does not check that the text is valid.

import { library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Binary, type Term, rawBinary } from "../../../term";
import { iodataToBinary } from "../../binaries/chardata";
import { optionOf } from "./options";

interface Spacing {
  readonly indent: string;
  readonly lineBreak: string;
  readonly afterColon: string;
  /** Between objects or arrays that follow each other at the top. */
  readonly betweenRecords: string;
}

/** Whole strings, and the other bytes one by one, without white space. */
function* tokensOf(json: Binary): Generator<string> {
  for (let start = 0; start < json.length;) {
    let end = start + 1;
    if (json[start] === '"') {
      while (end < json.length && json[end] !== '"') end += json[end] === "\\" ? 2 : 1;
      end++;
    }
    if (!" \t\r\n".includes(json[start])) yield json.slice(start, end);
    start = end;
  }
}

const opens = (token: string): boolean => token === "[" || token === "{";
const closes = (token: string): boolean => token === "]" || token === "}";

function respace(json: Binary, { indent, lineBreak, afterColon, betweenRecords }: Spacing): Binary {
  let text = "";
  let depth = 0;
  let previous = "";
  for (const token of tokensOf(json)) {
    if (closes(token)) depth = Math.max(depth - 1, 0);
    if (previous === "," || opens(previous) !== closes(token)) text += lineBreak + indent.repeat(depth);
    else if (previous === ":") text += afterColon;
    else if (depth === 0 && closes(previous) && opens(token)) text += betweenRecords;
    if (opens(token)) depth++;
    text += token;
    previous = token;
  }
  return rawBinary(text);
}

function textOption(options: Term, key: string, fallback: string): string {
  const given = optionOf(options, key);
  return given === undefined ? fallback : iodataToBinary(given);
}

export function prettyPrint(json: Binary, options: Term): Binary {
  const lineBreak = textOption(options, "line_separator", "\n");
  return respace(json, {
    indent: textOption(options, "indent", "  "),
    lineBreak,
    afterColon: textOption(options, "after_colon", " "),
    betweenRecords: textOption(options, "record_separator", lineBreak),
  });
}

function minimize(json: Binary, options: Term): Binary {
  const betweenRecords = textOption(options, "record_separator", "\n");
  return respace(json, { indent: "", lineBreak: "", afterColon: "", betweenRecords });
}

const { def } = library("Jason.Formatter", "Changes the white space of JSON.");

for (const [name, doc, format] of [
  ["pretty_print", "The JSON with one member on each line, indented.", prettyPrint],
  ["minimize", "The JSON without white space.", minimize],
] as const)
  for (const suffix of ["", "_to_iodata"])
    def(`${name}${suffix}(input, opts \\\\ [])`, [is.term, is.options], doc, (input, options) =>
      format(iodataToBinary(input), options),
    );
