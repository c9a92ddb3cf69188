import type { Mark } from "../code/segments";

/** The class in force for each aspect of the text. */
type Style = Partial<Record<"colour" | "background" | "bold" | "italic" | "underline", string>>;

const escape = /\x1b\[([\d;?]*)([@-~])/g;
const colourNames = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/** Of the eight colours, which alone are legible in both themes, the nearest to red, green and blue levels. */
function nearestColour(levels: readonly number[]): string {
  const brightest = Math.max(...levels);
  return colourNames[
    levels.reduce((bits, level, bit) => (level > brightest * 0.6 ? bits | (1 << bit) : bits), 0)
  ];
}

/** Takes the arguments of a 256-colour or true-colour code off `codes`. */
function extendedColour(codes: number[]): string {
  if (codes.shift() === 2) return nearestColour(codes.splice(0, 3));
  const index = codes.shift() ?? 0;
  if (index < 16) return colourNames[index % 8];
  if (index > 231) return "black";
  return nearestColour([36, 6, 1].map((unit) => Math.floor((index - 16) / unit) % 6));
}

function restyled(previous: Style, codes: number[]): Style {
  let style = { ...previous };
  for (let code = codes.shift(); code !== undefined; code = codes.shift()) {
    const [tens, unit] = [Math.floor(code / 10), code % 10];
    const colour = () => (unit === 8 ? extendedColour(codes) : colourNames[unit]);
    if (code === 0) style = {};
    else if (code === 1 || code === 22) style.bold = code === 1 ? "ansi-bold" : undefined;
    else if (code === 3 || code === 23) style.italic = code === 3 ? "ansi-italic" : undefined;
    else if (code === 4 || code === 24) style.underline = code === 4 ? "ansi-underline" : undefined;
    else if (tens === 3 || tens === 9) style.colour = unit === 9 ? undefined : `ansi-${colour()}`;
    else if (tens === 4 || tens === 10) style.background = unit === 9 ? undefined : `ansi-on-${colour()}`;
  }
  return style;
}

/** Turns ANSI colour codes into marks, and drops the other control sequences. */
export function readAnsi(raw: string): { text: string; marks: Mark[] } {
  const marks: Mark[] = [];
  let text = "";
  let style: Style = {};
  let read = 0;
  const take = (end: number) => {
    const from = text.length;
    text += raw.slice(read, end);
    const className = Object.values(style).filter(Boolean).join(" ");
    if (className && from < text.length) marks.push({ from, to: text.length, className });
  };
  for (const { 0: sequence, 1: codes, 2: command, index } of raw.matchAll(escape)) {
    take(index);
    read = index + sequence.length;
    if (command === "m") style = restyled(style, codes.split(";").map(Number));
  }
  take(raw.length);
  return { text, marks };
}
