import type { Term } from "../../../term";
import { andThen } from "../../support/and-then";
import { ListBuilder } from "../building";
import { declareChunking, readChunkerAnswer } from "../chunkers";
import { itself, walkAsking } from "../walking";

declareChunking("Enum", function* (enumerable, chunker) {
  const chunks = new ListBuilder();
  let state = chunker.initial;
  const take = (answer: Term): boolean => {
    const read = readChunkerAnswer(answer);
    if (read.chunk !== undefined) chunks.push(read.chunk);
    state = read.state;
    return read.halts;
  };
  yield* walkAsking(enumerable, (item) => andThen(itself(item), (same) => chunker.step(same, state)), take);
  take(yield chunker.finish(state));
  return chunks.finish();
});
