// The formatter changes spaces and punctuation but keeps letters and digits, so they serve as landmarks.

const landmarksOf = (text: string): number[] =>
  Array.from(text.matchAll(/[\p{L}\p{N}]/gu), ({ index }) => index);

/** The place in `formatted` that answers to `position` in `source`. */
export function samePlace(source: string, position: number, formatted: string): number {
  if (position === 0) return 0;
  if (source.slice(position).trim() === "") return formatted.length;
  const passed = landmarksOf(source.slice(0, position));
  const landmarks = landmarksOf(formatted);
  const next = landmarks.at(passed.length) ?? formatted.length;
  const since = source.slice(passed.at(-1) ?? 0, position);
  let place = passed.length === 0 ? 0 : (landmarks.at(passed.length - 1) ?? next);
  for (const character of since.replace(/\s/g, "")) {
    const found = formatted.slice(place, next).indexOf(character);
    if (found >= 0) place += found + character.length;
  }
  const startsWord = /\s$/.test(since) && /\S/.test(source[position]);
  return startsWord ? place + /^\s*/.exec(formatted.slice(place))![0].length : place;
}
