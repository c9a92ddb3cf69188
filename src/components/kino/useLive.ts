import { useEffect, useState } from "react";
import type { TableQuery } from "../../engine/runtime/rich-output";
import type { LiveUpdate } from "../../engine/stdlib/kino/protocol";
import { EngineGone } from "../../state/engine/client";
import { interact } from "./interact";

interface Seen<View> {
  /** Whose it is. After a new run, the last one's stands until the next arrives. */
  readonly id?: string;
  readonly view?: View;
  readonly isEnded?: boolean;
  readonly error?: string;
}

interface LiveOptions<View> {
  /** Memoized. */
  readonly query?: TableQuery;
  /** Completes a view that leaves out what the one before it held. */
  readonly complete?: (view: View, before: View | undefined) => View;
}

const LEAST_PAUSE_MS = 16;

/** For an output that is drawn anew, as on a slide, when its engine can no longer tell. */
const lastViews = new WeakMap<object, unknown>();

/** Leaves the page as long to itself as it took to draw. A hidden page asks for nothing. */
async function afterDrawing(): Promise<void> {
  const start = performance.now();
  await new Promise(requestAnimationFrame);
  await new Promise((resolve) => setTimeout(resolve));
  await new Promise((resolve) => setTimeout(resolve, Math.max(performance.now() - start, LEAST_PAUSE_MS)));
}

/** Follows what an output stands for in the engine. Changes that come faster than the page draws are skipped. */
export function useLive<View>(
  output: { readonly id: string },
  { query, complete }: LiveOptions<View> = {},
): Seen<View> {
  const [seen, setSeen] = useState<Seen<View>>(() => ({
    id: output.id,
    view: lastViews.get(output) as View,
  }));
  useEffect(() => {
    const { id } = output;
    let isWanted = true;
    const end = (how: Seen<View>) => isWanted && setSeen({ id, view: lastViews.get(output) as View, ...how });
    async function follow(): Promise<void> {
      let version = -1;
      let view: View | undefined;
      while (isWanted) {
        const update: LiveUpdate<View> = await interact({ type: "watch", id, seen: version, query });
        if (!update || !isWanted) return;
        version = update.version;
        view = complete ? complete(update.view, view) : update.view;
        lastViews.set(output, view);
        setSeen({ id, view });
        await afterDrawing();
      }
    }
    follow().then(
      () => end({ isEnded: true }),
      (error: Error) => end(error instanceof EngineGone ? { isEnded: true } : { error: error.message }),
    );
    return () => {
      isWanted = false;
    };
  }, [output, query, complete]);
  return seen.id === output.id ? seen : { id: seen.id, view: seen.view };
}
