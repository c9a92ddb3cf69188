import { counted } from "../print";

export const code = (text: string): string => `\`${text}\``;

export const count = (amount: number, noun: string): string =>
  amount === 0 ? `no ${noun}s` : counted(amount, noun);

const MOST_LISTED = 3;

/** "`a`, `b` and `c`", without repeats. */
export function listed(names: readonly string[]): string {
  const distinct = [...new Set(names)].map(code);
  const shown =
    distinct.length > MOST_LISTED + 1
      ? [...distinct.slice(0, MOST_LISTED), `${distinct.length - MOST_LISTED} more`]
      : distinct;
  return shown.length === 1 ? shown[0] : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}
