// What the page and the engine say to each other about frames, tables and controls: plain data.

import type { FieldValue, RichOutput, TableQuery } from "../../runtime/rich-output";

/** What someone did to a control. */
export type Action =
  | { readonly type: "click" }
  /** One value for an input. For a form, one for each field, and `undefined` for a field that is untouched. */
  | { readonly type: "change" | "submit"; readonly values: readonly (FieldValue | undefined)[] }
  | { readonly type: "keydown" | "keyup"; readonly key: string }
  | { readonly type: "status"; readonly enabled: boolean };

export type Interaction =
  /** Answered with a `LiveUpdate` once the version is past `seen`, so a page is sent no more than it can draw. */
  | { readonly type: "watch"; readonly id: string; readonly seen: number; readonly query?: TableQuery }
  | { readonly type: "act"; readonly id: string; readonly action: Action }
  /** Answered with the cells that have read another value from the input. */
  | { readonly type: "changed"; readonly key: string; readonly value: FieldValue }
  /** Answered with the bytes, one in each character. */
  | { readonly type: "download"; readonly id: string };

/** `undefined` for what has ended. */
export type LiveUpdate<View> = { readonly version: number; readonly view: View } | undefined;

export interface FrameView {
  /** How many older outputs were dropped. */
  readonly dropped: number;
  readonly size: number;
  /** Each has the version that brought it, and no `output` if the page has seen that version. */
  readonly items: readonly { readonly version: number; readonly output?: RichOutput }[];
}

export interface ControlView {
  /** Whether all that listened to it have gone. */
  readonly isAbandoned: boolean;
}
