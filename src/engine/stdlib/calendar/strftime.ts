import { tolerate } from "../../expand";
import { show } from "../../print";
import {
  type Task,
  argumentError,
  badArgument,
  badCall,
  call,
  callRemote,
  formerly,
  library,
  nativeFun,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  Atom,
  type Binary,
  EMPTY,
  Fun,
  type Term,
  TermMap,
  atom,
  binary,
  field,
  isBinary,
  isInteger,
  rawBinary,
  textOf,
} from "../../term";
import { chardataToBinary, toBinary } from "../binaries/chardata";
import { fetchOrRaise } from "../collections/map/operations";
import { floorDivide } from "../numbers/rounding";
import { matchPair } from "../support/matching";
import { checkedBy, innerClause } from "../support/refusals";
import { downcase, upcase } from "../text/casing";
import { countGraphemes } from "../text/graphemes";
import { instantIn } from "./calendars";
import { MILLION, UNIX_EPOCH } from "./gregorian";
import { fractionDigits } from "./iso8601";
import { momentLike } from "./structs";
import { WEEKDAYS } from "./weekdays";

const MONTHS = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];

const namer = (names: readonly string[], length?: number): Term =>
  nativeFun(1, (number) => binary(names[Number(number) - 1].slice(0, length)));

const DEFAULT_OPTIONS: Readonly<Record<string, Term>> = {
  preferred_datetime: binary("%Y-%m-%d %H:%M:%S"),
  preferred_date: binary("%Y-%m-%d"),
  preferred_time: binary("%H:%M:%S"),
  am_pm_names: nativeFun(1, (half) => binary((half as Atom).name)),
  month_names: namer(MONTHS),
  abbreviated_month_names: namer(MONTHS, 3),
  day_of_week_names: namer(WEEKDAYS),
  abbreviated_day_of_week_names: namer(WEEKDAYS, 3),
};

const PREFERRED: Readonly<Record<string, string>> = {
  c: "preferred_datetime",
  x: "preferred_date",
  X: "preferred_time",
};
const DEFAULT_WIDTHS: Readonly<Record<string, number>> = {
  d: 2,
  H: 2,
  I: 2,
  m: 2,
  M: 2,
  S: 2,
  y: 2,
  j: 3,
  Y: 4,
  z: 4,
};
const PADDED_WITH_SPACES = "aAbBpPZ";

/** A directive has a width and at most one flag, in any order; a leading zero is a flag. */
const DIRECTIVE_OR_TEXT = /%((?:[-_0]|[1-9]\d*[-_]?)?\d*)((?:[^][\x80-\xbf]*)?)|[^%]+/g;
const MAX_WIDTH = 1024;

/** Elixir pads a preferred format as if each of its directives wrote one character. */
const piecesIn = (pattern: Binary): number => pattern.replace(/%[-_\d]*./gs, "%").length;

class Formatter {
  /** The preferred formats that are being written, which may not name themselves. */
  private readonly open = new Set<string>();

  constructor(
    private readonly source: TermMap,
    private readonly options: Readonly<Record<string, Term>>,
  ) {}

  *format(pattern: Term): Task<string> {
    if (!isBinary(pattern)) throw innerClause("Calendar", "strftime", 3);
    let result = "";
    for (const [piece, modifiers, letter] of pattern.matchAll(DIRECTIVE_OR_TEXT))
      result += modifiers === undefined ? piece : yield* this.directive(modifiers, letter);
    return result;
  }

  private *directive(modifiers: string, letter: string): Task<string> {
    const flag = /^[-_0]/.exec(modifiers)?.[0] ?? /[-_]/.exec(modifiers)?.[0];
    const digits = modifiers.replace(/[-_]/g, "").slice(flag === "0" ? 1 : 0);
    const width =
      flag === "-" || letter === "f" || letter === "s"
        ? 0
        : digits
          ? Number(digits)
          : (DEFAULT_WIDTHS[letter] ?? 0);
    if (Number(digits) > MAX_WIDTH) tolerate(`invalid strftime format: width must be at most ${MAX_WIDTH}`);
    const filler = flag === "_" || (!flag && PADDED_WITH_SPACES.includes(letter)) ? " " : "0";
    const text = yield* this.text(letter);
    const sign = "Yz".includes(letter) && /^[+-]/.test(text) ? text[0] : "";
    if (letter === "z" && !sign) return "";
    const taken = Object.hasOwn(PREFERRED, letter)
      ? piecesIn(this.options[PREFERRED[letter]] as Binary)
      : countGraphemes(rawBinary(text)) - sign.length;
    return sign + filler.repeat(Math.max(width - taken, 0)) + text.slice(sign.length);
  }

  private *text(letter: string): Task<string> {
    if (Object.hasOwn(PREFERRED, letter)) return yield* this.preferred(letter);
    switch (letter) {
      case "a":
        return yield* this.named("abbreviated_day_of_week_names", yield* this.ofDate("day_of_week"));
      case "A":
        return yield* this.named("day_of_week_names", yield* this.ofDate("day_of_week"));
      case "b":
        return yield* this.named("abbreviated_month_names", this.number("month"));
      case "B":
        return yield* this.named("month_names", this.number("month"));
      case "p":
      case "P": {
        const name = yield* this.named("am_pm_names", atom(this.number("hour") < 12 ? "am" : "pm"));
        return (letter === "p" ? upcase : downcase)(name, "default");
      }
      case "j":
        return String(yield* this.ofDate("day_of_year"));
      case "q":
        return String(yield* this.ofDate("quarter_of_year"));
      case "u":
        return String(yield* this.ofDate("day_of_week"));
      case "s": {
        const moment = checkedBy("NaiveDateTime.diff/3", momentLike).accept(this.source)!;
        return String(
          floorDivide((yield* instantIn(moment)) - UNIX_EPOCH, MILLION) - BigInt(this.offset() ?? 0),
        );
      }
      default:
        return String(this.plain(letter));
    }
  }

  private plain(letter: string): string | number {
    const simple = { d: "day", H: "hour", m: "month", M: "minute", S: "second", Y: "year" }[letter];
    if (simple) return this.number(simple);
    switch (letter) {
      case "%":
        return letter;
      case "f": {
        const [microsecond, precision] = matchPair(fetchOrRaise(this.source, atom("microsecond"))).map(
          Number,
        );
        return fractionDigits(microsecond, Math.max(precision, 1));
      }
      case "I":
        return this.number("hour") % 12 || 12;
      case "y":
        return this.number("year") % 100;
      case "z": {
        const offset = this.offset();
        if (offset === undefined) return "";
        const minutes = Math.floor(Math.abs(offset) / 60);
        return `${offset < 0 ? "-" : "+"}${Math.floor(minutes / 60) * 100 + (minutes % 60)}`;
      }
      case "Z":
        return chardataToBinary(field(this.source, "zone_abbr") ?? EMPTY);
      default:
        throw argumentError(`invalid strftime format: %${textOf(rawBinary(letter))}`);
    }
  }

  private *preferred(letter: string): Task<string> {
    const option = PREFERRED[letter];
    if (this.open.has(option))
      throw argumentError(`tried to format ${option} within another ${option} format`);
    this.open.add(option);
    const text = yield* this.format(this.options[option]);
    this.open.delete(option);
    return text;
  }

  private *named(option: string, key: Term): Task<Binary> {
    const nameOf = this.options[option];
    if (!(nameOf instanceof Fun) || nameOf.arity < 1 || nameOf.arity > 2)
      throw formerly(
        argumentError(`formatter functions must be of arity 1 or 2, got: ${show(nameOf)}`),
        badCall(nameOf, [key]),
      );
    return yield* toBinary(yield nameOf.arity === 2 ? call(nameOf, key, this.source) : call(nameOf, key));
  }

  private number(name: string): number {
    const value = fetchOrRaise(this.source, atom(name));
    if (!isInteger(value)) throw badArgument(1, "not an integer");
    return Number(value);
  }

  private *ofDate(name: string): Task<number> {
    return Number(yield callRemote("Date", name, this.source));
  }

  private offset(): number | undefined {
    return this.source.has(atom("utc_offset"))
      ? this.number("utc_offset") + this.number("std_offset")
      : undefined;
  }
}

library("Calendar").def(
  "strftime(date_or_time, format, options \\\\ [])",
  [is.guardedMap, is.binary, is.optional(is.items, EMPTY)],
  'A date or a time as text, by a format such as `"%Y-%m-%d %H:%M"`.',
  function* (source, pattern, given) {
    const options = { ...DEFAULT_OPTIONS };
    for (const [key, value] of given.map((pair) => matchPair(pair))) {
      if (!(key instanceof Atom) || !Object.hasOwn(options, key.name))
        throw argumentError(`unknown option ${show(key)} given to Calendar.strftime/3`);
      options[key.name] = value;
    }
    return rawBinary(yield* new Formatter(source, options).format(pattern));
  },
);
