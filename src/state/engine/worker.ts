// Nothing else belongs in the worker's entry. Parts that load on demand would import it, and WebKit can then
// evaluate it a second time, which would make a second engine.
import("./host").catch(reportError);
