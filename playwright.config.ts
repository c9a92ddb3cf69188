import { defineConfig } from "@playwright/test";
import { browserOnPath } from "./scripts/setup.js";

const port = Number(process.env.PORT ?? 4390);

export default defineConfig({
  testDir: "e2e",
  workers: 1,
  // Generous, as no test is about speed.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  retries: process.env.CI ? 1 : 0,
  reporter: "list",
  use: {
    baseURL: `http://localhost:${port}/`,
    viewport: { width: 1440, height: 900 },
    launchOptions: {
      // Without either, Playwright uses its own download.
      executablePath: process.env.CHROMIUM_PATH || browserOnPath(),
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
        // A fresh profile would load the address bar's own pages beside ours.
        "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup",
      ],
    },
  },
  webServer: { command: `node bin/blue-playground.js serve --port ${port}`, port },
});
