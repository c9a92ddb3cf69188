// `npm test`: installs what is missing, then runs every check, the quickest first.
import { ensureChromium, ensurePackages, run } from "./setup.js";

ensurePackages();
for (const script of ["lint", "types", "build", "test:unit", "test:lessons"]) run("npm", ["run", script]);
run("npm", ["run", "coverage", "--", "--check"]);
run("npm", ["run", "test:e2e"], { env: { ...process.env, CHROMIUM_PATH: await ensureChromium() } });
