// eslint-disable-next-line no-restricted-imports -- This is the one use.
import { lazy as lazyOnce } from "react";
import { retrying } from "../../state/loading/retrying";

/** React's `lazy` would keep a failed download for good. This one waits until the part arrives. */
export const lazy: typeof lazyOnce = (load) => lazyOnce(() => retrying(load));
