import { useEffect, useState } from "react";
import { retrying } from "../loading/retrying";
import type { Request } from "./client";
import { ask } from "./connection";

/** The engine's answer to a memoized request. The last answer stands until the next arrives. */
export function useAnswer<Answer>(request: Request<Answer>): { answer?: Answer; error?: string } {
  const [state, setState] = useState<{ answer?: Answer; error?: string }>({});
  useEffect(() => {
    const wanted = new AbortController();
    const { signal } = wanted;
    retrying(() => ask(request), signal).then(
      (answer) => signal.aborted || setState({ answer }),
      (error) => signal.aborted || setState({ error: `The engine gave no answer. ${String(error)}` }),
    );
    return () => wanted.abort();
  }, [request]);
  return state;
}
