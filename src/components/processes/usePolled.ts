import { useEffect, useState } from "react";
import type { Request } from "../../state/engine/client";
import { ask } from "../../state/engine/connection";

const POLL_MS = 400;
/** An answer that takes long is asked for less often, so that looking leaves the engine most of its time. */
const REST_PER_WORK = 8;

/** Like `useAnswer`, for what changes by itself. An answer that says the same keeps its identity. A new `askAgainOn` skips the wait. */
export function usePolled<Answer>(
  request: Request<Answer>,
  askAgainOn?: unknown,
): { answer?: Answer; error?: string } {
  const [state, setState] = useState<{ answer?: Answer; error?: string }>({});
  useEffect(() => {
    let [isWanted, last] = [true, ""];
    let timer: ReturnType<typeof setTimeout> | undefined;
    async function poll(): Promise<void> {
      const started = performance.now();
      try {
        const answer = await ask(request);
        if (!isWanted) return;
        if (last !== (last = JSON.stringify([answer]))) setState({ answer });
        timer = setTimeout(poll, Math.max(POLL_MS, (performance.now() - started) * REST_PER_WORK));
      } catch (error) {
        if (isWanted) setState({ error: `The engine gave no answer. ${String(error)}` });
      }
    }
    void poll();
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [request, askAgainOn]);
  return state;
}
