import { serve } from "./serve";

const args = process.argv.slice(2);

try {
  await serve(args[0] === "serve" ? args.slice(1) : args);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
