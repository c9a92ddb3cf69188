import { expose, type Remote, wrap } from "comlink";
import type { FieldValue } from "../../engine/runtime/rich-output";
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

/** One worker, from its start to its end. */
export class EngineClient {
  private readonly worker = new Worker(workerUrl, { type: "module" });
  private readonly remote = wrap<WorkerApi>(this.worker);
  private readonly unanswered = new Set<(error: EngineGone) => void>();
  private ended = false;
  /** Whether the worker has loaded. */
  started = false;

  /** `onCrash` hears of a worker that failed to load, or that threw outside any call. */
  constructor(page: Omit<PageApi, "ready">, onCrash: (reason: string) => void) {
    expose({ ...page, ready: () => void (this.started = true) } satisfies PageApi, this.worker);
    this.worker.addEventListener("error", (event) => {
      if (!this.ended) onCrash(event.message || "it could not be loaded");
    });
  }

  /** Rejects with `EngineGone` if the worker ends first. */
  call<Answer>(request: Request<Answer>): Promise<Answer> {
    if (this.ended) return Promise.reject(new EngineGone());
    return new Promise((resolve, reject) => {
      this.unanswered.add(reject);
      request(this.remote)
        .then(resolve, reject)
        .finally(() => this.unanswered.delete(reject));
    });
  }

  end(): void {
    this.ended = true;
    this.worker.terminate();
    for (const reject of this.unanswered) reject(new EngineGone());
  }
}
