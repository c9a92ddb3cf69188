import { expose, type Remote, wrap } from "comlink";
import type { FieldValue } from "../../engine/runtime/rich-output";
import { DownloadError } from "../loading/failure";
import { retrying } from "../loading/retrying";
import type { CellReport } from "./reports";
import type { WorkerApi } from "./host";
import workerUrl from "./worker?worker&url";

/** What the worker may ask of the page. */
export interface PageApi {
  ready(): void;
  report(reports: CellReport[]): void;
  fieldValue(key: string): FieldValue | undefined;
  readLine(cellId: string, prompt: string): Promise<string | undefined>;
}

export type Request<Answer> = (remote: Remote<WorkerApi>) => Promise<Answer>;

/** The worker ended before it answered. */
export class EngineGone extends Error {}

/** One worker, from its start to its end. If it cannot be downloaded, requests wait until it can. */
export class EngineClient {
  private worker!: Worker;
  private remote!: Remote<WorkerApi>;
  /** How to send each request, by how to refuse it. */
  private readonly unanswered = new Map<(error: EngineGone) => void, () => void>();
  private readonly life = new AbortController();
  /** Whether the worker has loaded. */
  started = false;

  /** `onCrash` hears of a worker that threw outside any call. */
  constructor(page: Omit<PageApi, "ready">, onCrash: (reason: string) => void) {
    const { signal } = this.life;
    const start = () =>
      new Promise<void>((resolve, reject) => {
        const worker = (this.worker = new Worker(workerUrl, { type: "module" }));
        const ready = () => {
          this.started = true;
          resolve();
        };
        this.remote = wrap<WorkerApi>(worker);
        expose({ ...page, ready } satisfies PageApi, worker);
        signal.onabort = reject;
        worker.onerror = (event) => {
          const failure = new DownloadError();
          // The error of a script that did not arrive has no message.
          const isMissing = !this.started && (!event.message || event.message.includes(failure.message));
          if (!isMissing) return signal.aborted || onCrash(event.message);
          event.preventDefault();
          worker.terminate();
          reject(failure);
        };
        for (const send of this.unanswered.values()) send();
      });
    retrying(start, signal).catch(() => {}); // It was ended first.
  }

  /** Rejects with `EngineGone` if the worker ends first. */
  call<Answer>(request: Request<Answer>): Promise<Answer> {
    if (this.life.signal.aborted) return Promise.reject(new EngineGone());
    return new Promise((resolve, reject) => {
      const send = () =>
        request(this.remote)
          .then(resolve, reject)
          .finally(() => this.unanswered.delete(reject));
      this.unanswered.set(reject, send);
      void send();
    });
  }

  end(): void {
    this.life.abort();
    this.worker.terminate();
    for (const reject of this.unanswered.keys()) reject(new EngineGone());
  }
}
