import { useEffect, useRef, useState } from "react";
import { retrying } from "../../state/loading/retrying";

export type Prepare<Value> = (source: string, signal: AbortSignal) => Promise<Value>;

interface Prepared<Value> {
  readonly isPending?: true;
  readonly value?: Value;
  /** A clause that follows a colon. */
  readonly failure?: string;
}

/** A cell that scrolls back into sight, or onto a slide, is drawn at once. */
const REMEMBERED = 200;
const memories = new WeakMap<object, Map<string, Prepared<unknown>>>();

function memoryOf<Value>(prepare: Prepare<Value>): Map<string, Prepared<Value>> {
  if (!memories.has(prepare)) memories.set(prepare, new Map());
  return memories.get(prepare) as Map<string, Prepared<Value>>;
}

/** What `prepare` makes of the source. Until that is there: what it made of the last one, or at first nothing. */
export function usePrepared<Value>(
  prepare: Prepare<Value>,
  source: string,
  isWanted = true,
): Prepared<Value> {
  const [prepared, setPrepared] = useState<Prepared<Value>>(
    () => memoryOf(prepare).get(source) ?? { isPending: true },
  );
  const turns = useRef({ asked: 0, shown: 0 });
  useEffect(() => {
    if (!isWanted) return undefined;
    const memory = memoryOf(prepare);
    const wanted = new AbortController();
    const turn = ++turns.current.asked;
    // Even if the source has changed since: one that changes faster than it is prepared would never show.
    function show(result: Prepared<Value>): void {
      if (turn < turns.current.shown) return;
      turns.current.shown = turn;
      setPrepared(result);
    }
    async function attempt(): Promise<Prepared<Value>> {
      const result = memory.get(source) ?? { value: await prepare(source, wanted.signal) };
      memory.set(source, result);
      if (memory.size > REMEMBERED) memory.delete(memory.keys().next().value!);
      return result;
    }
    function showFailure(error: Error): never {
      if (!wanted.signal.aborted) show({ failure: error.message });
      throw error;
    }
    retrying(() => attempt().then(show, showFailure), wanted.signal).catch(() => {}); // It has been shown.
    return () => wanted.abort();
  }, [prepare, source, isWanted]);
  return prepared;
}
