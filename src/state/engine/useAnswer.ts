import { useEffect, useState } from "react";
import type { Request } from "./client";
import { ask } from "./connection";

/** The engine's answer to a memoized request. The last answer stands until the next arrives. */
export function useAnswer<Answer>(request: Request<Answer>): { answer?: Answer; error?: string } {
  const [state, setState] = useState<{ answer?: Answer; error?: string }>({});
  useEffect(() => {
    let wanted = true;
    ask(request).then(
      (answer) => wanted && setState({ answer }),
      (error) => wanted && setState({ error: `The engine gave no answer. ${String(error)}` }),
    );
    return () => {
      wanted = false;
    };
  }, [request]);
  return state;
}
