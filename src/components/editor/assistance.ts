import type { Extension } from "@codemirror/state";
import { completion } from "./completion";
import { documentation } from "./documentation";

export const assistance = (cellId: string): Extension => [completion(cellId), documentation(cellId)];
