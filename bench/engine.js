// The time of bench/programs.exs in the page and on the command line, beside real Elixir's where a command for it is given.
import { PROGRAMS, measuring, readMeasure, runBatch } from "./batch.js";
import { cell, inNotebook, withBrowser } from "./browser.js";
import { geometricMean, inUnits, repeat, table } from "./figures.js";

const NAMES = Array.from(PROGRAMS.matchAll(/^ {2}def (\w+)(?:,| do)/gm), ([, name]) => name);
/** Real Elixir interprets code that is outside a module. */
const IN_A_CELL = "Enum.count(1..100_000, fn n -> case rem(n, 3) do 0 -> n * n > 50; _ -> false end end)";
const EXPRESSIONS = [...NAMES.map((name) => `Bench.${name}()`), IN_A_CELL];
const LABELS = [...NAMES, "typed in a cell"];

async function measureAtPrompt(page, expression) {
  await page.getByRole("textbox", { name: "Prompt" }).fill(measuring(expression));
  await page.keyboard.press("Enter");
  const result = page.locator(`${cell(2)} .result`);
  const value = await result.locator(".value").innerText({ timeout: 120_000 });
  return { milliseconds: Number(await result.locator(".printed-stdout").innerText()) / 1000, value };
}

const inPage = (port) =>
  withBrowser(port, (browser, url) =>
    repeat(EXPRESSIONS.length, (index) =>
      inNotebook(browser, url, [PROGRAMS], (page) => measureAtPrompt(page, EXPRESSIONS[index])),
    ),
  );

const inBatch = (command) => runBatch(command, EXPRESSIONS).map(readMeasure);

const ratiosOf = (ours, theirs) =>
  theirs.map(({ milliseconds, value }, index) => {
    if (value !== ours[index].value)
      throw new Error(`${LABELS[index]} gave ${ours[index].value}, and Elixir ${value}.`);
    return ours[index].milliseconds / milliseconds;
  });

export async function measureEngine(port, elixirCommand) {
  const page = await inPage(port);
  const commandLine = inBatch("node bin/blue-playground.js batch");
  const elixir = elixirCommand && inBatch(elixirCommand);
  const ratios = elixir && ratiosOf(page, elixir);
  const inModules = ratios?.slice(0, -1);

  const time = ({ milliseconds }) => inUnits(milliseconds, "ms");
  const beside = (index) => (elixir ? [time(elixir[index]), inUnits(ratios[index], "x")] : []);
  const ratio = (name, value, target) => ({ name, value, unit: "x", target });
  return {
    details: table([
      ["Program", "Page", "Command line", ...(elixir ? ["Elixir", "Page against Elixir"] : [])],
      ...LABELS.map((label, index) => [label, time(page[index]), time(commandLine[index]), ...beside(index)]),
    ]),
    figures: [
      ratio("Programs in the page, against Elixir (geometric mean)", elixir && geometricMean(inModules), 2.5),
      ratio("The same: the worst program", elixir && Math.max(...inModules), 8),
      ratio(
        "The same on the command line (geometric mean)",
        elixir && geometricMean(ratiosOf(commandLine, elixir).slice(0, -1)),
      ),
      ratio("A program typed in a cell, against Elixir", ratios?.at(-1), 0.1),
    ],
  };
}
