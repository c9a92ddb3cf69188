// `npm start [-- --port N --host]`: installs what is missing, builds and serves.
import { ensurePackages, run } from "./setup.js";

ensurePackages();
console.log("Building...");
run("npm", ["run", "--silent", "build"], { stdio: ["ignore", "ignore", "inherit"] });
await import("../bin/blue-playground.js");
