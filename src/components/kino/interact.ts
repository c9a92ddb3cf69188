import type { Action, Interaction } from "../../engine/stdlib/kino/protocol";
import { engine } from "../../state/engine/connection";

/** Rejects with `EngineGone` if the engine ends first. */
export const interact = <Answer>(request: Interaction): Promise<Answer> =>
  engine().call((remote) => remote.shell.interact(request) as Promise<Answer>);

export function act(id: string, action: Action): void {
  interact({ type: "act", id, action }).catch(() => {}); // With its engine gone, the control shows that it has ended.
}
