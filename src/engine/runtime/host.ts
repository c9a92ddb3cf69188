import type { ProcessActivity } from "./pictures";
import type { Drawn, FieldValue } from "./rich-output";
import type { GivenFiles } from "./given-files";

/** Offsets into a cell's source, in UTF-16 code units. */
export interface SourceRange {
  readonly from: number;
  readonly to: number;
}

/** Where in the notebook something went wrong; possibly in another cell than the one that ran. */
export interface Place {
  readonly cellId: string;
  readonly cellNumber: number;
  readonly line: number;
  readonly column?: number;
  readonly range?: SourceRange;
  /** The enclosing function, as in `Shapes.area/1`. */
  readonly within?: string;
}

/** Something that a cell's processes did. It can come after the cell's outcome. */
export type CellEvent =
  /** `stderr` also carries logs and crash reports. The text may hold ANSI colour codes. */
  | { readonly type: "output"; readonly stream: "stdout" | "stderr"; readonly text: string }
  | ({ readonly type: "drawn" } & Drawn)
  | { readonly type: "processes"; readonly activity: ProcessActivity }
  | { readonly type: "warning"; readonly message: string; readonly place?: Place }
  /** The running cell began or ceased to consume the events of a control. */
  | { readonly type: "listening"; readonly listening: boolean }
  /** What the running cell has added to the memory in use, while that keeps growing; then 0. */
  | { readonly type: "growing"; readonly megabytes: number }
  /** The running cell began or ceased to wait in a `receive` with no timeout. */
  | { readonly type: "waiting"; readonly waiting: boolean };

/** What the shell needs from the page, the command line or a test. */
export interface ShellHost {
  /** Whether ANSI colours in the output are drawn: what `IO.ANSI.enabled?/0` answers. */
  readonly drawsColors?: boolean;
  /** Whether rich outputs are drawn, and someone can use their controls. */
  readonly drawsOutputs?: boolean;
  /** Whether someone is told of a cell that keeps growing, and can allow it. Else only the limit on memory ends it. */
  readonly showsGrowth?: boolean;
  emit(cellId: string, event: CellEvent): void;
  /** Answers `IO.gets`: a line without its line break, or `undefined` at the end of input. */
  readLine(cellId: string, prompt: string): Promise<string | undefined>;
  /** Asked at each use of the disk, so that a file can be added while the notebook runs. */
  files?(): GivenFiles;
  /** What one of Kino's inputs holds, or `undefined` while it is untouched. */
  fieldValue?(key: string): Promise<FieldValue | undefined>;
  /** Calls back after pending events, such as a Stop, have been handled. */
  defer(callback: () => void): void;
}
