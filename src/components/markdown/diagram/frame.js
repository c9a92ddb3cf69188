// The script of the frame in which Mermaid runs; see sandbox.ts. The page's policy admits it by its hash, so it is
// sent as it is written.

/** Mermaid would only say that it could not decode one. */
globalThis.Image = function () {
  throw new Error("a diagram may not load images");
};

let deadline = Infinity;

/**
 * Where the frame shares the page's thread, the page cannot end it. So the calls that Mermaid's long loops are made of
 * watch the clock.
 */
function watchClockIn(owner, name) {
  const original = owner[name];
  let calls = 0;
  owner[name] = function (...values) {
    if (++calls % 64 === 0 && performance.now() > deadline) throw new Error("it takes too long to lay out");
    return original.apply(this, values);
  };
}

onmessage = ({ data: { library, seconds }, ports: [port] }) => {
  onmessage = null;
  // Before Mermaid, which keeps its own references to some.
  watchClockIn(Math, "ceil");
  watchClockIn(Object, "keys");
  watchClockIn(Array.prototype, "push");
  watchClockIn(Date.prototype, "getTime");
  watchClockIn(Node.prototype, "appendChild");
  watchClockIn(SVGGraphicsElement.prototype, "getBBox");
  watchClockIn(SVGTextContentElement.prototype, "getComputedTextLength");
  document.head.append(Object.assign(document.createElement("script"), { text: library }));

  port.onmessage = async ({ data: { source, config } }) => {
    deadline = performance.now() + seconds * 1000;
    try {
      globalThis.mermaid.initialize(config);
      port.postMessage({ output: (await globalThis.mermaid.render("diagram", source)).svg });
    } catch (error) {
      port.postMessage({ error: String(error?.message ?? error) });
    }
    deadline = Infinity;
  };
  port.postMessage({});
};
