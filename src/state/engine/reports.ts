import type { ProcessActivity } from "../../engine/runtime/pictures";
import type { CellEvent } from "../../engine/shell/protocol";
import { appendOutput, noOutput, type Output, type OutputChunk } from "../running/output";
import type { Warning } from "../running/runStore";

/** What a cell did since the last report. */
export interface CellReport {
  readonly cellId: string;
  /** Output that was on its way when the cell began to run again is void. */
  readonly isFirst?: boolean;
  output: Output;
  readonly warnings: Warning[];
  waiting?: boolean;
  listening?: boolean;
  growing?: number;
  processes?: ProcessActivity;
}

export const MAX_WARNINGS = 100;
const REPORT_EVERY_MS = 40;
const MAX_LOOSE_CHUNKS = 2000;

interface Pending {
  readonly report: CellReport;
  chunks: OutputChunk[];
}

function foldChunks(pending: Pending): CellReport {
  pending.report.output = appendOutput(pending.report.output, { chunks: pending.chunks, truncated: false });
  pending.chunks = [];
  return pending.report;
}

/** Gathers the shell's events, so that endless printing costs the page a few bounded messages a second. */
export class Reporter {
  private readonly pending = new Map<string, Pending>();
  /** The cells that have reported anything since they last began to run. */
  private readonly heard = new Set<string>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private unanswered = 0;

  /** `send` settles once the page has taken the reports in. */
  constructor(private readonly send: (reports: CellReport[]) => Promise<void>) {}

  /** The processes of the cell's last run, such as a listener, may have written up to this moment. */
  begin(cellId: string): void {
    if (this.heard.delete(cellId)) this.open(cellId, true);
  }

  add(cellId: string, event: CellEvent): void {
    const pending = this.pending.get(cellId) ?? this.open(cellId);
    this.heard.add(cellId);
    if (event.type === "output" || event.type === "drawn") {
      if (pending.chunks.push(event) > MAX_LOOSE_CHUNKS) foldChunks(pending);
    } else if (event.type === "processes") {
      pending.report.processes = event.activity;
    } else if (event.type === "listening") {
      pending.report.listening = event.listening;
    } else if (event.type === "growing") {
      pending.report.growing = event.megabytes;
    } else if (event.type === "waiting") {
      pending.report.waiting = event.waiting;
    } else if (pending.report.warnings.length < MAX_WARNINGS) {
      pending.report.warnings.push({ message: event.message, place: event.place });
    }
    this.flushIn(REPORT_EVERY_MS);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.pending.size === 0) return;
    const sent = performance.now();
    this.unanswered++;
    void this.send([...this.pending.values()].map(foldChunks)).finally(() => {
      this.unanswered--;
      // A page that is slow to draw gets as long again to itself, or it would never see a click on Stop.
      this.flushIn(Math.max(REPORT_EVERY_MS, performance.now() - sent));
    });
    this.pending.clear();
  }

  private open(cellId: string, isFirst?: boolean): Pending {
    const pending = { report: { cellId, isFirst, output: noOutput, warnings: [] }, chunks: [] };
    this.pending.set(cellId, pending);
    return pending;
  }

  private flushIn(milliseconds: number): void {
    if (this.unanswered === 0) this.timer ??= setTimeout(() => this.flush(), milliseconds);
  }
}
