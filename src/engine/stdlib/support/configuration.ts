import { currentWorld, perWorld } from "../../runtime";
import { EMPTY, OK, TRUE, type Term, TermMap, alias, atom, atomMap, bool, keyword, tuple } from "../../term";

export const UTC_ONLY = alias("Calendar.UTCOnlyTimeZoneDatabase");

const plain = atom("default_color");
const SYNTAX_COLOURS = keyword({
  atom: atom("cyan"),
  binary: plain,
  boolean: atom("magenta"),
  charlist: atom("yellow"),
  list: plain,
  map: plain,
  nil: atom("magenta"),
  number: atom("yellow"),
  string: atom("green"),
  tuple: plain,
  variable: atom("light_cyan"),
  call: plain,
  operator: plain,
});

const elixirDefaults = () => ({
  ansi_enabled: bool(currentWorld().host.drawsColors ?? false),
  ansi_syntax_colors: SYNTAX_COLOURS,
  check_endianness: TRUE,
  dbg_callback: tuple(alias("Macro"), atom("dbg"), EMPTY),
  time_zone_database: UTC_ONLY,
});

/** Each application's environment. */
export const configuration = perWorld(
  () => new Map<Term, TermMap>([[atom("elixir"), atomMap(elixirDefaults())]]),
);

export const environmentOf = (application: Term): TermMap =>
  configuration().get(application) ?? TermMap.empty;

/** A setting of the `:elixir` application, or its default if it was deleted. */
export const elixirSetting = (key: keyof ReturnType<typeof elixirDefaults>): Term =>
  environmentOf(atom("elixir")).get(atom(key)) ?? elixirDefaults()[key];

export function configure(application: Term, key: Term, value: Term): Term {
  configuration().set(application, environmentOf(application).put(key, value));
  return OK;
}
