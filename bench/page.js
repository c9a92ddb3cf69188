// The production build in Chromium. Times are taken inside the page, so they leave out Playwright's own delays.
import { chromium } from "@playwright/test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { runnerImport } from "vite";
import { median, percentile, repeat } from "./figures.js";
import { slowNetwork } from "./network.js";

const load = async (path) => (await runnerImport(path, { logLevel: "silent" })).module;
const { viewport, launchOptions } = (await load("./playwright.config.ts")).default.use;
const { encodeLink } = await load("./src/state/formats/link.ts");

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

/**
 * Runs in the page. `watch` resolves when an element that matches `selector` holds `text`, with the time from
 * the last key press or click until the page is laid out with it, and until that frame is painted.
 */
function installStopwatch() {
  let start = 0;
  for (const type of ["keydown", "pointerup"])
    addEventListener(type, (event) => (start = event.timeStamp), true);
  window.watch = (selector, text) =>
    new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error(`No ${selector} came to hold "${text}".`)), 30_000);
      const observer = new MutationObserver(() => {
        const shown = [...document.querySelectorAll(selector)].find((element) =>
          element.textContent.includes(text),
        );
        if (!shown) return;
        observer.disconnect();
        shown.getBoundingClientRect();
        const laidOut = performance.now() - start;
        requestAnimationFrame(() => {
          const afterPaint = new MessageChannel();
          afterPaint.port1.onmessage = () => resolve({ laidOut, painted: performance.now() - start });
          afterPaint.port2.postMessage(null);
        });
      });
      observer.observe(document, { subtree: true, childList: true, characterData: true });
    });
  window.firstResult = window.watch(".value", "");
}

/** Opens the address in a fresh profile, and gives what `visit` measures after the first result. */
async function inNewPage(browser, url, visit) {
  const context = await browser.newContext({ viewport });
  try {
    const page = await context.newPage();
    await page.addInitScript(installStopwatch);
    await page.goto(url, { waitUntil: "commit" });
    return await visit(page, await page.evaluate(() => window.firstResult));
  } finally {
    await context.close();
  }
}

/** Opens a notebook of these sources, and waits until all have run and the offline copy is made. */
function inNotebook(browser, url, sources, visit) {
  const cells = sources.map((source, id) => ({ id: `${id}`, kind: "code", source }));
  return inNewPage(browser, url + encodeLink({ title: "Benchmark", cells }), async (page) => {
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    await page.locator(".stop-button").waitFor({ state: "detached" });
    return visit(page);
  });
}

async function timed(page, selector, text, act) {
  const watching = await page.evaluateHandle((wanted) => [window.watch(...wanted)], [selector, text]);
  await act();
  return watching.evaluate(([times]) => times);
}

const cell = (number) => `[aria-label="Cell ${number}"]`;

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

async function startServer(port) {
  const server = spawn(process.execPath, ["bin/blue-playground.js", "serve", "--port", port], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  if (server.exitCode !== null) throw new Error("The server did not start.");
  return server;
}

export async function measurePage(port) {
  const url = `http://127.0.0.1:${port}/`;
  const server = await startServer(port);
  let browser;
  try {
    browser = await chromium.launch(launchOptions);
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
  } finally {
    await browser?.close();
    server.kill();
  }
}

function figuresOf({ loads, alone, crowded, ran, stopped }) {
  const all = (samples, part) => samples.map((sample) => sample[part]);
  const [typing, crowdedTyping] = [all(alone, "laidOut"), all(crowded, "laidOut")];
  return [
    {
      name: "Transferred before the first result",
      value: Math.max(...all(loads, "kilobytes")),
      unit: "kB",
      target: 450,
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
