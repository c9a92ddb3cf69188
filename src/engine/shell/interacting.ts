// Answers the page about Kino's frames, tables and controls.

import { type Task, type World, breathe, toRaised } from "../runtime";
import type { FieldValue } from "../runtime/rich-output";
import { Control } from "../stdlib/kino/control";
import { Download } from "../stdlib/kino/download";
import { findLive } from "../stdlib/kino/live";
import type { Interaction, LiveUpdate } from "../stdlib/kino/protocol";
import { runs } from "../stdlib/kino/runs";
import { aside } from "./aside";
import { describeSafely } from "./failure";
import { bannerOf } from "./failure-text";

/** Runs users' code. What that raises becomes a rejection with the error's text. */
async function inProcess<Value>(world: World, task: Task<Value>): Promise<Value> {
  const ending = await aside(
    world,
    (function* (): Task<{ value: Value } | { banner: string }> {
      try {
        return { value: yield* task };
      } catch (thrown) {
        return { banner: bannerOf(yield* describeSafely(toRaised(thrown))) };
      }
    })(),
  );
  if ("banner" in ending) throw new Error(ending.banner);
  return ending.value;
}

const isTask = (view: unknown): view is Task<unknown> => typeof (view as Task | null)?.next === "function";

async function watch(
  world: World,
  { id, seen, query }: Interaction & { type: "watch" },
): Promise<LiveUpdate<unknown>> {
  if (findLive(id)?.version === seen) await findLive(id)!.nextChange();
  const live = findLive(id);
  if (!live) return undefined;
  const { version } = live;
  const view = live.view(seen, query);
  return { version, view: isTask(view) ? await inProcess(world, view) : view };
}

function* outdatedReaders(key: string, value: FieldValue): Task<string[]> {
  const readers = [];
  for (const { cellId, reads } of runs().values()) {
    if (reads.has(key) && reads.get(key)!.value !== value) {
      reads.set(key, { value });
      readers.push(cellId);
    }
    yield breathe();
  }
  return readers;
}

export async function interact(world: World, request: Interaction): Promise<unknown> {
  if (request.type === "watch") return watch(world, request);
  if (request.type === "changed") return aside(world, outdatedReaders(request.key, request.value));
  const live = findLive(request.id);
  if (request.type === "download")
    return live instanceof Download ? inProcess(world, live.content()) : undefined;
  return live instanceof Control ? aside(world, live.act(request.action)) : undefined;
}
