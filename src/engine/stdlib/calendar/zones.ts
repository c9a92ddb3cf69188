// Time zones, as a module with the callbacks of `Calendar.TimeZoneDatabase` tells of them.

import { type Task, badMatch, callRemote, caseClause } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, type Binary, ERROR, NIL, OK, type Term, atom, field, isBinary, tagged } from "../../term";
import { UTC_ONLY, elixirSetting } from "../support/configuration";
import { matchPair } from "../support/matching";
import { refusing } from "../support/refusals";
import { ISO, type In, instantIn, momentIn, toIsoDays } from "./calendars";
import { type Fraction, MILLION, type Moment } from "./gregorian";
import { UTC, type Zone, offsetOf } from "./iso8601";
import { NAIVE } from "./kinds";
import { convert } from "./shared-functions";
import { type Zoned, makeNaive, momentLike } from "./structs";

export const DATABASE_KEY = atom("time_zone_database");

export const configuredDatabase = (): Term => elixirSetting("time_zone_database");

export const timeZoneDatabase = is.optional(
  is.check("", (term) => is.atom.accept(term === NIL ? configuredDatabase() : term)),
  NIL,
);

/** What placing a time in a zone can come to. */
export type Placed =
  | { readonly outcome: "ok"; readonly found: readonly [Zoned] }
  | { readonly outcome: "ambiguous" | "gap"; readonly found: readonly [Zoned, Zoned] }
  | { readonly outcome: "error"; readonly reason: Term };

export const placed = (zoned: Zoned): Placed => ({ outcome: "ok", found: [zoned] });

export function* utcInstant(zoned: Zoned): Task<bigint> {
  return (yield* instantIn(zoned)) - BigInt(offsetOf(zoned.zone)) * MILLION;
}

function zoneOf(period: Term, name: Binary): Zone {
  const [utcOffset, stdOffset, abbreviation] = ["utc_offset", "std_offset", "zone_abbr"].map(
    (key) => field(period, key) ?? NIL,
  );
  if (typeof utcOffset !== "number" || typeof stdOffset !== "number" || !isBinary(abbreviation))
    throw badMatch(period);
  return { name, abbreviation, utcOffset, stdOffset };
}

function failure(answer: Term): Placed {
  const [reason] = tagged(answer, ERROR, 2) ?? [];
  if (reason === undefined) throw caseClause(answer);
  return { outcome: "error", reason };
}

/** An instant as the clocks of a zone show it, with the calendar and precision of `like`. */
export function* placeInstant(
  instant: bigint,
  like: In<Fraction>,
  name: Binary,
  database: Atom,
): Task<Placed> {
  if (name === UTC.name && database === UTC_ONLY)
    return placed({ ...(yield* momentIn(like.calendar, instant, like.precision)), zone: UTC });
  const answer = yield callRemote(database, "time_zone_period_from_utc_iso_days", toIsoDays(instant), name);
  const [period] = tagged(answer, OK, 2) ?? [];
  if (period === undefined) return failure(answer);
  const zone = zoneOf(period, name);
  return placed({
    ...(yield* momentIn(like.calendar, instant + BigInt(offsetOf(zone)) * MILLION, like.precision)),
    zone,
  });
}

/** A time on the clocks of a zone, which show some twice and skip others. */
export function* placeWallClock(moment: In<Moment>, name: Binary, database: Atom): Task<Placed> {
  if (name === UTC.name) return placed({ ...moment, zone: UTC });
  const inIso = yield* convert(NAIVE, moment, ISO);
  if (typeof inIso === "string") return { outcome: "error", reason: atom(inIso) };
  const answer = yield callRemote(database, "time_zone_periods_from_wall_datetime", makeNaive(inIso), name);
  const during = (period: Term): Zoned => ({ ...moment, zone: zoneOf(period, name) });
  const [only] = tagged(answer, OK, 2) ?? [];
  if (only !== undefined) return placed(during(only));
  const overlap = tagged(answer, atom("ambiguous"), 3);
  if (overlap) return { outcome: "ambiguous", found: [during(overlap[0]), during(overlap[1])] };
  const gap = tagged(answer, atom("gap"), 3);
  if (!gap) return failure(answer);
  function* edge(side: Term, step: bigint): Task<Zoned> {
    const [period, limit] = matchPair(side);
    const wall = refusing(momentLike, badMatch).accept(limit)!;
    return {
      ...(yield* momentIn(moment.calendar, (yield* instantIn(wall)) + step, step ? 6 : wall.precision)),
      zone: zoneOf(period, name),
    };
  }
  return { outcome: "gap", found: [yield* edge(gap[0], -1n), yield* edge(gap[1], 0n)] };
}
