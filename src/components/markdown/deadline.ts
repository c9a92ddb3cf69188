// Markdown, TeX and Mermaid all have short inputs that take minutes. So their libraries run apart from the page,
// in a thread that is thrown away when it takes too long.
import { DownloadError } from "../../state/loading/failure";

/** A worker, or what acts as one. It sends an empty reply once it is ready, and then one for each input. */
export interface Thread extends EventTarget {
  postMessage(input: unknown): void;
  terminate(): void;
}

export interface Reply<Output> {
  readonly output?: Output;
  readonly error?: string;
}

const LOADING_SECONDS = 60;
const TICKS_PER_SECOND = 10;

/** Time is counted in ticks, which stop while the page itself is busy and could not hear the reply. */
const nextReply = <Output>(thread: Thread, seconds: number): Promise<Reply<Output>> =>
  new Promise((resolve, reject) => {
    let ticks = seconds * TICKS_PER_SECOND;
    const waiting = new AbortController();
    const timer = setInterval(() => {
      if (--ticks === 0) fail(new Error(`it takes more than ${seconds} seconds`));
    }, 1000 / TICKS_PER_SECOND);
    function finish(): void {
      clearInterval(timer);
      waiting.abort();
    }
    function fail(error: Error): void {
      finish();
      thread.terminate();
      reject(error);
    }
    function receive(event: Event): void {
      finish();
      resolve((event as MessageEvent).data);
    }
    thread.addEventListener("message", receive, waiting);
    thread.addEventListener("error", () => fail(new DownloadError()), waiting);
  });

/** Gives inputs to one thread in turn, each for at most `seconds`. One that is aborted before its turn is skipped. */
export function withDeadline<Input, Output>(start: () => Thread | Promise<Thread>, seconds: number) {
  let idle: Thread | undefined;
  let queue: Promise<unknown> = Promise.resolve();

  async function run(input: Input, signal: AbortSignal): Promise<Output> {
    signal.throwIfAborted();
    const thread = idle ?? (await start());
    if (!idle) await nextReply(thread, LOADING_SECONDS);
    idle = undefined;
    thread.postMessage(input);
    const { output, error } = await nextReply<Output>(thread, seconds);
    idle = thread;
    if (error !== undefined) throw new Error(error);
    return output!;
  }

  return (input: Input, signal: AbortSignal): Promise<Output> => {
    const result = queue.then(() => run(input, signal));
    queue = result.catch(() => {});
    return result;
  };
}
