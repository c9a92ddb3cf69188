import { type Drawn, MAX_DRAWN, joinedChunks } from "../../runtime/rich-output";

/** The latest outputs of a frame or a cell, within the limits. */
export class RecentOutputs {
  readonly items: { readonly drawn: Drawn; readonly version: number }[] = [];
  dropped = 0;
  size = 0;

  add(added: Drawn, version = 0): void {
    const { items } = this;
    const joined = items.length > 0 ? joinedChunks(items.at(-1)!.drawn, added) : undefined;
    if (joined) this.size -= items.pop()!.drawn.size;
    const drawn = joined ?? added;
    items.push({ drawn, version });
    this.size += drawn.size;
    for (; items.length > MAX_DRAWN.count || this.size > MAX_DRAWN.size; this.dropped++)
      this.size -= items.shift()!.drawn.size;
  }
}
