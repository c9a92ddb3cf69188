// How quickly the page answers. Times are taken inside it, so they leave out Playwright's own delays.
import { cell, inNewPage, inNotebook, withBrowser } from "./browser.js";
import { median, percentile, repeat } from "./figures.js";
import { slowNetwork } from "./network.js";

const NETWORK = { bitsPerSecond: 10_000_000, roundTripMs: 40 };
const [LOADS, KEYSTROKES, RUNS, STOPS] = [5, 100, 20, 9];
/** A brisk typist's pause between keys. */
const KEY_PAUSE_MS = 60;

const step = (n) => `  def step${n}(%{items: items} = state, limit) when limit > ${n} do
    kept = items |> Enum.filter(&(&1 < limit)) |> Enum.map(fn item -> item * 2 end)

    case kept do
      [] -> {:error, "nothing below #{limit}"}
      _ -> {:ok, %{state | items: kept}}
    end
  end`;
const steps = Array.from({ length: 12 }, (_, n) => step(n)).join("\n");
/** 100 lines. The typing goes on at the end of the last. */
const LONG_CELL = `defmodule Steps do\n${steps}\nend\n\n:typed`;
const smallCell = (n) => `total = Enum.sum(for n <- 1..${n}, do: n * n)\n{:ok, total}`;

async function timed(page, selector, text, act) {
  const watching = await page.evaluateHandle((wanted) => [window.watch(...wanted)], [selector, text]);
  await act();
  return watching.evaluate(([times]) => times);
}

async function coldLoad(browser, port) {
  const network = await slowNetwork(port, NETWORK);
  try {
    return await inNewPage(browser, network.url, (_page, { painted }) => ({
      painted,
      kilobytes: network.received / 1000,
    }));
  } finally {
    network.close();
  }
}

async function keystrokes(page) {
  await page.locator(`${cell(1)} .cm-content`).focus();
  await page.keyboard.press("ControlOrMeta+End");
  return repeat(KEYSTROKES, async (index) => {
    await page.waitForTimeout(KEY_PAUSE_MS);
    const [key, label] = index % 2 === 0 ? ["x", ":typedx "] : ["Backspace", ":typed "];
    return timed(page, `${cell(1)} .tree-row:last-child`, label, () => page.keyboard.press(key));
  });
}

const runs = (page) =>
  repeat(RUNS, async (index) => {
    await page
      .getByRole("textbox", { name: "Prompt" })
      .fill(`if ${index} < 100, do: Enum.map([1000, 2000], &(&1 + ${index}))`);
    await page.waitForTimeout(KEY_PAUSE_MS);
    let result;
    const nextPrompt = await timed(page, cell(index + 3), "", async () => {
      result = await timed(page, `${cell(index + 2)} .value`, `${index + 1000}`, () =>
        page.keyboard.press("Enter"),
      );
    });
    return { ...result, nextPrompt: nextPrompt.painted };
  });

const stops = (page) =>
  repeat(STOPS, async (index) => {
    const result = `${cell(index + 2)} .result`;
    await page
      .getByRole("textbox", { name: "Prompt" })
      .fill("IO.puts(:spinning); Stream.cycle([1]) |> Enum.sum()");
    await page.keyboard.press("Enter");
    await page.locator(result).getByText("spinning").waitFor();
    return timed(page, result, "Stopped", () => page.locator(".stop-button").click());
  });

export const measurePage = (port) =>
  withBrowser(port, async (browser, url) => {
    const loads = await repeat(LOADS, () => coldLoad(browser, port));
    const alone = await inNotebook(browser, url, [LONG_CELL], keystrokes);
    const others = Array.from({ length: 199 }, (_, n) => smallCell(n + 1));
    const crowded = await inNotebook(browser, url, [LONG_CELL, ...others], keystrokes);
    const ran = await inNotebook(browser, url, [":ready"], runs);
    const stopped = await inNotebook(browser, url, [":ready"], stops);
    return {
      figures: figuresOf({ loads, alone, crowded, ran, stopped }),
      details: `Chromium ${browser.version()}`,
    };
  });

function figuresOf({ loads, alone, crowded, ran, stopped }) {
  const all = (samples, part) => samples.map((sample) => sample[part]);
  const [typing, crowdedTyping] = [all(alone, "laidOut"), all(crowded, "laidOut")];
  return [
    {
      name: "Transferred before the first result",
      value: Math.max(...all(loads, "kilobytes")),
      unit: "kB",
      target: 400,
    },
    {
      name: "Cold load to the first result, at 10 Mbit/s and 40 ms",
      value: median(all(loads, "painted")),
      unit: "ms",
      target: 1200,
    },
    {
      name: "Keystroke to updated tree, 100-line cell: median",
      value: median(typing),
      unit: "ms",
      target: 16,
    },
    { name: "The same: 95th percentile", value: percentile(typing, 0.95), unit: "ms", target: 50 },
    { name: "The same: median until the frame is painted", value: median(all(alone, "painted")), unit: "ms" },
    {
      name: "The same in a 200-cell notebook, against that median",
      value: median(crowdedTyping) / median(typing),
      unit: "x",
      target: 1.5,
    },
    {
      name: "Running a small cell, to its result on screen",
      value: median(all(ran, "painted")),
      unit: "ms",
      target: 50,
    },
    { name: "The same: until the next prompt is painted", value: median(all(ran, "nextPrompt")), unit: "ms" },
    { name: "Stop", value: median(all(stopped, "painted")), unit: "ms", target: 100 },
  ];
}
