// Opens the production build in Chromium.
import { chromium } from "@playwright/test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { runnerImport } from "vite";

const load = async (path) => (await runnerImport(path, { logLevel: "silent" })).module;
const { viewport, launchOptions } = (await load("./playwright.config.ts")).default.use;
const { encodeLink } = await load("./src/state/formats/link.ts");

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
export async function inNewPage(browser, url, visit) {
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
export function inNotebook(browser, url, sources, visit) {
  const cells = sources.map((source, id) => ({ id: `${id}`, kind: "code", source }));
  return inNewPage(browser, url + encodeLink({ title: "Benchmark", cells }), async (page) => {
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    await page.locator(".stop-button").waitFor({ state: "detached" });
    return visit(page);
  });
}

export const cell = (number) => `[aria-label="Cell ${number}"]`;

async function startServer(port) {
  const server = spawn(process.execPath, ["bin/blue-playground.js", "serve", "--port", port], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  if (server.exitCode !== null) throw new Error("The server did not start.");
  return server;
}

/** Gives what `measure` makes of a browser and the page's address. */
export async function withBrowser(port, measure) {
  const server = await startServer(port);
  let browser;
  try {
    browser = await chromium.launch(launchOptions);
    return await measure(browser, `http://127.0.0.1:${port}/`);
  } finally {
    await browser?.close();
    server.kill();
  }
}
