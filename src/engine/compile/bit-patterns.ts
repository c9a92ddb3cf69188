// Matching `<<>>`. Offsets and widths count bits.

import type { Step } from "../syntax";
import { isBinary } from "../term";
import type { Body, Compiling } from "./body";
import { openGuarded } from "./condition";
import { operand } from "./expression";
import type { Expr, Segment } from "./ir";

/** What matches the rest of the clause's patterns. */
export interface PartMatcher {
  readonly body: Body;
  readonly fail: string;
  require(test: string): void;
  match(pattern: Expr, subject: string): Step<string>;
  /** Like `match`, for JavaScript that is evaluated once at most. */
  part(pattern: Expr, text: string): Step<string>;
}

export function* matchSegments(
  matcher: PartMatcher,
  segments: readonly Segment[],
  subject: string,
): Compiling {
  const { body } = matcher;
  const tail = body.tails.get(subject);
  const source = tail?.source ?? subject;
  const total = tail?.known?.total ?? body.hold(`sizeOrNone(${source})`);
  let offset: string | number = tail?.offset ?? 0;
  for (const segment of segments) {
    if (segment.start) body.define(segment.start, `${offset}`);
    const byte = offset === tail?.offset ? tail.known?.byte : undefined;
    const width: Width = yield* matchSegment(matcher, segment, source, `${offset}`, total, byte);
    if (width === undefined) return;
    offset =
      typeof offset === "number" && typeof width === "number"
        ? offset + width
        : body.hold(`${offset}+${width}`);
  }
  matcher.require(`${offset}===${total}`);
}

/** `undefined` for all the rest. */
type Width = string | number | undefined;

function* matchSegment(
  matcher: PartMatcher,
  { value, size, type, unit, signed, little }: Segment,
  subject: string,
  offset: string,
  total: string,
  knownByte: string | undefined,
): Compiling<Width> {
  const { body } = matcher;
  const place = `${subject},${offset}`;
  const byte = knownByte ?? `byteAt(${place})`;
  if (type.startsWith("utf")) {
    matcher.require(`${total}>${offset}`);
    const ifAscii = knownByte ? `${byte}>=0&&${byte}<128?${byte}:` : "";
    const code = body.hold(
      type === "utf8" ? `${ifAscii}utf8At(${place})` : `utfAt(${place},"${type}",${little})`,
    );
    matcher.require(`${code}!==undefined`);
    yield matcher.match(value, code);
    return type === "utf32"
      ? 32
      : body.hold(type === "utf8" ? `utf8Width(${code})*8` : `${code}<65536?16:32`);
  }
  if (!size && value.kind === "literal" && isBinary(value.value)) {
    const { length } = value.value;
    matcher.require(`${offset}+${length * 8}<=${total}`);
    // Most clauses of a tokenizer fail at the first byte.
    if (length > 0) matcher.require(`${byte}===${value.value.charCodeAt(0)}`);
    if (length > 1) matcher.require(`hasBytesAt(${place},${body.unit.constant(value.value)})`);
    return length * 8;
  }
  if (!size) {
    matcher.require(`${total}>=${offset}&&(${total}-${offset})%${unit}===0`);
    yield matcher.match(value, body.tailOf(subject, offset));
    return undefined;
  }
  const width =
    size.kind === "literal" && typeof size.value === "number" && size.value >= 0
      ? size.value * unit
      : yield* widthOf(matcher, size, unit);
  matcher.require(`${offset}+${width}<=${total}`);
  if (type === "float") {
    const float = body.hold(`floatAt(${place},${width},${little})`);
    matcher.require(`${float}!==undefined`);
    yield matcher.match(value, float);
  } else if (type !== "integer") yield matcher.part(value, `sliceBits(${place},${width})`);
  else if (width === 8 && !signed) yield matcher.part(value, byte);
  else yield matcher.part(value, `decodeInteger(${place},${width},${signed},${little})`);
  return width;
}

function* widthOf(matcher: PartMatcher, size: Expr, unit: number): Compiling<string> {
  const { body } = matcher;
  const isGuarded = openGuarded(body, size, matcher.fail);
  const count = yield operand(body, size);
  if (isGuarded) body.close();
  matcher.require(`typeof ${count}==="number"&&${count}>=0`);
  return body.hold(`${count}*${unit}`);
}
