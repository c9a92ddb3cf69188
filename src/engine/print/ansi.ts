const COLORS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

const CODES = new Map<string, number>([
  ..."reset bright faint italic underline blink_slow blink_rapid inverse conceal crossed_out primary_font"
    .split(" ")
    .map((name, code) => [name, code] as const),
  ...Array.from({ length: 9 }, (_, index) => [`font_${index + 1}`, 11 + index] as const),
  ...COLORS.flatMap((name, index) => [
    [name, 30 + index] as const,
    [`${name}_background`, 40 + index] as const,
    [`light_${name}`, 90 + index] as const,
    [`light_${name}_background`, 100 + index] as const,
  ]),
  ...Object.entries({
    reverse: 7,
    normal: 22,
    not_italic: 23,
    no_underline: 24,
    blink_off: 25,
    inverse_off: 27,
    reverse_off: 27,
    reveal: 28,
    not_crossed_out: 29,
    default_color: 39,
    default_background: 49,
    framed: 51,
    encircled: 52,
    overlined: 53,
    not_framed_encircled: 54,
    not_overlined: 55,
  }),
]);

export const STYLE_NAMES: readonly string[] = [...CODES.keys()];

/** The escape sequence of a colour or text style, by its name in `IO.ANSI`. */
export const styleSequence = (name: string): string | undefined =>
  CODES.has(name) ? `\x1b[${CODES.get(name)}m` : undefined;
