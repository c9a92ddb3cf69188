/** Runs `work`, and gives its result with each piece of JavaScript that `compile/unit.ts` evaluated meanwhile. */
export async function watchUnits(work) {
  const units = [];
  const original = globalThis.Function;
  globalThis.Function = new Proxy(original, {
    construct: (_target, parts) => (support, constants) => {
      units.push({ text: parts.at(-1), constants });
      return original(...parts)(support, constants);
    },
  });
  try {
    return { result: await work(), units };
  } finally {
    globalThis.Function = original;
  }
}
