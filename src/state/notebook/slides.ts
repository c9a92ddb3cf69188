/** A slide is a code cell with the prose just above it. Other prose stands alone. */
export function slidesOf(ids: readonly string[], isCode: (id: string) => boolean): string[][] {
  const slides: string[][] = [];
  for (const [position, id] of ids.entries()) {
    const isPrompt = position === ids.length - 1;
    const isIntroduced = isCode(id) && !isPrompt && position > 0 && !isCode(ids[position - 1]);
    if (isIntroduced) slides.at(-1)!.push(id);
    else slides.push([id]);
  }
  return slides;
}
