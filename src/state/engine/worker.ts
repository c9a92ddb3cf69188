// The engine does not belong in the worker's entry. Parts that load on demand would import the entry, and WebKit
// can then evaluate it a second time, which would make a second engine.

/** Requests wait here, not in the page, which is busy drawing itself by the time that the engine has loaded. */
const early: MessageEvent[] = [];
onmessage = (event) => early.push(event);

import("./host")
  .then(() => {
    onmessage = null;
    for (const { data } of early) dispatchEvent(new MessageEvent("message", { data }));
  })
  .catch(reportError);
