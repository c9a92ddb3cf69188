import type { Place } from "../../engine/shell/protocol";
import { Trace } from "../result/Trace";

/** A link to a line, as in a stack trace but shorter. */
export const PlaceLink = ({ place }: { place: Place }) => (
  <Trace entries={[{ place: { ...place, column: undefined }, label: "", file: "", line: place.line }]} />
);
