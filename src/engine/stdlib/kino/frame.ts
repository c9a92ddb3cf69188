import type { Task } from "../../runtime";
import type { RichOutput } from "../../runtime/rich-output";
import type { Term } from "../../term";
import { UNSHOWN } from "../iex/history";
import { Live } from "./live";
import type { FrameView } from "./protocol";
import { RecentOutputs } from "./recent";
import { outputOf } from "./render";
import { measured } from "./size";

/** An area whose outputs can be replaced. */
export class Frame extends Live<FrameView> {
  private content = new RecentOutputs();

  constructor(private readonly placeholder: boolean) {
    super();
  }

  output(): RichOutput {
    return this.show((id) => ({ kind: "frame", id, placeholder: this.placeholder }));
  }

  view(seen: number): FrameView {
    const { dropped, size, items } = this.content;
    return {
      dropped,
      size,
      items: items.map(({ version, drawn }) =>
        version > seen ? { version, output: drawn.output } : { version },
      ),
    };
  }

  clear(): void {
    this.content = new RecentOutputs();
    this.changed();
  }

  *put(term: Term, how: "replace" | "append"): Task<void> {
    const drawn = term === UNSHOWN ? undefined : measured(yield* outputOf(term));
    if (how === "replace") this.clear();
    this.changed();
    if (drawn) this.content.add(drawn, this.version);
  }
}
