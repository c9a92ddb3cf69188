import { shellAfter } from "../shell/notebook";

/** Runs the cells plainly, but for the last one, which is recorded. */
export async function recorded(...sources) {
  const source = sources.at(-1);
  const { shell, ids } = await shellAfter(...sources.slice(0, -1));
  const request = { cellId: "recorded", number: sources.length, source, above: ids, isRecorded: true };
  const outcome = await shell.run(request);
  const at = (index) => shell.playback("recorded", index);
  return { shell, ids, outcome, at, list: () => shell.steps("recorded") };
}

/** Each step as one line. */
export async function stepsOf(...sources) {
  const { steps } = await (await recorded(...sources)).list();
  return steps.map(({ kind, source, value }) =>
    kind === "clause" ? `${value || "a value"} matches ${source}` : `${source} => ${value}`,
  );
}

/** The text, with `‹grey code›` and `⟦counted code⟧×2`. */
export function marked({ source, never, counts }) {
  const inserts = [
    ...never.flatMap(({ from, to }) => [
      { at: from, text: "‹", order: 2 },
      { at: to, text: "›", order: 0 },
    ]),
    ...counts.flatMap(({ from, to, count }) => [
      { at: from, text: "⟦", order: 1 },
      { at: to, text: `⟧×${count}`, order: 1 - from / 1e6 - 0.5 },
    ]),
  ];
  return inserts
    .sort((a, b) => b.at - a.at || b.order - a.order)
    .reduce((text, insert) => text.slice(0, insert.at) + insert.text + text.slice(insert.at), source);
}

export const coverageOf = async (...sources) => marked((await (await recorded(...sources)).at(0)).cell);
