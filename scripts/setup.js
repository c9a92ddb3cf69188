// What `npm start` and `npm test` need on a fresh clone. Uses nothing but Node until the packages are there.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const BROWSER_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

export function fail(message) {
  console.error(message);
  process.exit(1);
}

function succeeds(command, args, options) {
  // On Windows, npm and npx are batch files.
  const shell = process.platform === "win32" && /^np[mx]$/.test(command);
  return spawnSync(command, args, { cwd: root, stdio: "inherit", shell, ...options }).status === 0;
}

export function run(command, args, options) {
  if (!succeeds(command, args, options)) fail(`Failed: ${command} ${args.join(" ")}`);
}

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), "utf8"));

/** Installs the packages, unless each is there in the version of the lock file. */
export function ensurePackages() {
  const locked = readJson("package-lock.json").packages;
  const isCurrent = (name) =>
    existsSync(join(root, "node_modules", name, "package.json")) &&
    readJson("node_modules", name, "package.json").version === locked[`node_modules/${name}`]?.version;
  if (Object.keys(readJson("package.json").devDependencies).every(isCurrent)) return;
  console.log("Installing packages...");
  run("npm", ["install", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}

export function browserOnPath() {
  const directories = (process.env.PATH ?? "").split(delimiter);
  return BROWSER_NAMES.flatMap((name) => directories.map((directory) => join(directory, name))).find(
    existsSync,
  );
}

async function playwrightsBrowser() {
  const { chromium } = await import("@playwright/test");
  const path = chromium.executablePath();
  if (!existsSync(path)) succeeds("npx", ["playwright", "install", "--no-shell", "chromium"]);
  return existsSync(path) ? path : undefined;
}

function debiansBrowser() {
  if (!existsSync("/etc/debian_version")) return undefined;
  console.log("Playwright's download failed. Installing Debian's chromium package...");
  const aptGet = (...args) =>
    process.getuid() === 0 ? succeeds("apt-get", args) : succeeds("sudo", ["apt-get", ...args]);
  aptGet("update", "-qq");
  aptGet("install", "-qq", "--yes", "--no-install-recommends", "chromium");
  return browserOnPath();
}

/** The path of a Chromium, which is installed if there is none. */
export async function ensureChromium() {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen && !existsSync(chosen)) fail(`CHROMIUM_PATH names ${chosen}, which does not exist.`);
  return (
    (chosen || browserOnPath()) ??
    (await playwrightsBrowser()) ??
    debiansBrowser() ??
    fail("No Chromium was found, and none could be installed. Install one and set CHROMIUM_PATH.")
  );
}
