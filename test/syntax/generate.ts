/** Seeded sources of Elixir programs: well-formed ones, mutated ones and token soup. */

export class Random {
  constructor(private state: number) {}

  /** A whole number below `limit` (mulberry32). */
  below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }
}

const words = (text: string) => text.trim().split(/\s+/);

const NAMES = words("a b x foo ok? go! _ _y é if case into unquote_splicing __MODULE__");
const KEYS = words(String.raw`a: b: do: else: Foo: when: +: ok?: "k-1": 'q': "k#{x}": nil: %{}: ..: a@b:`);
const INFIX = words(
  String.raw`+ - * / ** ++ -- <> .. == != === =~ < > <= >= && || and or in |> <~> <<< = | :: when <- \\ +++ ^^^ &&&`,
).concat("not in");
const PREFIX = ["-", "+", "!", "^", "not ", "@", "&", "~~~", "... "];
const LITERALS = words(String.raw`
  1 42 1_000 0xFF 0b11 0o7 1.5 2.0e-3 12345678901234567890 ?a ?\n ?é :a :Foo :+ :"a-b" :'c' :%{} :a@b :é nil true
  "" "s" "a\n\"b" "é\u00e9\x41" "e\u0301👩‍👩‍👧" "\#{a}" 'cs' '' A Foo.Bar &1 .. ... [] {} %{} <<>> ()
  ~r/a\/b/iu ~w(a)a ~S"#{a}\n" ~ABC[x] ~s'' ~c<\>>`);
const FRAGMENTS = [
  ...words(
    String.raw`( ) [ ] { } << >> , ; . do end fn else rescue -> => % %{ " ' """ #{ # \ : ? ~ // ..// & @ not $ e 0x “ ~s`,
  ),
  ...["\n", "\n", " ", "\r\n", "\\\n", ", "],
  ...NAMES,
  ...KEYS.map((key) => `${key} `),
  ...INFIX,
  ...PREFIX,
  ...LITERALS,
];

class Writer {
  constructor(private readonly random: Random) {}

  private pick<T>(choices: readonly T[]): T {
    return this.random.pick(choices);
  }

  private several(least: number, most: number, item: () => string, separator: () => string): string {
    const count = least + this.random.below(most - least + 1);
    return Array.from({ length: count }, (_, index) => (index > 0 ? separator() : "") + item()).join("");
  }

  private gap = () => this.pick([" ", " ", " ", " ", " ", " ", "\n  ", " # note\n"]);
  private pad = () => this.pick(["", "", "", "", "", " ", "\n", " # pad\n\n"]);
  private comma = () => `,${this.gap()}`;
  private separator = () => this.pick(["\n", "\n  ", "; ", "\n\n", " # end\n", "\n# own line\n"]);

  body(depth: number): string {
    return this.several(1, this.pick([1, 1, 3]), () => this.expression(depth), this.separator);
  }

  private keywords(depth: number): string {
    return this.several(1, 2, () => this.pick(KEYS) + this.gap() + this.expression(depth), this.comma);
  }

  private items(depth: number, least = 0): string {
    const items = this.several(least, 3, () => this.expression(depth), this.comma);
    return this.random.below(3) > 0 ? items : (items && items + this.comma()) + this.keywords(depth);
  }

  private clauses(depth: number): string {
    const head = () => {
      const patterns = this.items(Math.min(depth, 1));
      const guard = this.random.below(5) === 0 && patterns ? ` when ${this.expression(0)}` : "";
      return (this.random.below(5) === 0 ? `(${patterns})` : patterns) + guard;
    };
    return this.several(1, 2, () => `${head()} ->${this.gap()}${this.body(depth)}`, this.separator);
  }

  private doBlock(depth: number): string {
    const contents = () =>
      this.pick([() => "", () => this.clauses(depth), () => this.body(depth), () => this.body(depth)])();
    const section = (word: string) => word + this.gap() + contents() + this.gap();
    const rest = this.several(
      0,
      this.pick([0, 2]),
      () => section(this.pick(["else", "rescue", "catch", "after"])),
      () => "",
    );
    return ` ${section("do")}${rest}end`;
  }

  private callee(depth: number): string {
    if (this.random.below(3) > 0) return this.pick(NAMES);
    return `${this.pick(["M", ":m", "a", `(${this.expression(depth)})`])}.${this.pick([...NAMES, "+", '"a b"', "end"])}`;
  }

  expression(depth: number): string {
    if (depth <= 0) return this.pick(this.random.below(2) ? NAMES : LITERALS);
    const inner = () => this.expression(depth - 1 - this.random.below(2));
    const below = depth - 1 - this.random.below(2);
    const enclosed = (open: string, text: string, close: string) =>
      open + this.pad() + text + this.pad() + close;
    const text = () => `${this.pick(["", "t ", "\\t", "é"])}#{${this.body(below)}}${this.pick(["", " u"])}`;
    const pairs = () => this.several(1, 2, () => `${inner()} =>${this.gap()}${inner()}`, this.comma);
    const entries = () =>
      this.pick([pairs, () => this.keywords(below), () => `${pairs()}, ${this.keywords(below)}`])();
    return this.pick([
      () => this.expression(0),
      () => `${inner()} ${this.pick(INFIX)}${this.gap()}${inner()}`,
      () => `${inner()}${this.gap()}${this.pick(INFIX)} ${inner()}`,
      () => `${inner()}..${inner()}//${inner()}`,
      () => this.pick(PREFIX) + inner(),
      () => this.callee(below),
      () => enclosed(`${this.callee(below)}(`, this.items(below), ")"),
      () => `${this.callee(below)}(${this.items(below)})${this.pick(["", "", "(x)"])}${this.doBlock(below)}`,
      () => `${this.callee(below)} ${this.items(below, 1)}`,
      () => `${this.callee(below)} ${inner()}`,
      () => `${this.callee(below)} ${this.items(below)}${this.doBlock(below)}`,
      () => `${inner()}.(${this.items(below)})`,
      () => `${inner()}.${this.pick(["b", "B", "{A, B}"])}`,
      () => enclosed(`${inner()}[`, this.pick([inner, () => this.keywords(below)])(), "]"),
      () => enclosed("(", this.body(below), ")"),
      () => enclosed("(", this.clauses(below), ")"),
      () => `fn${this.gap()}${this.clauses(below)}${this.gap()}end`,
      () => enclosed("[", this.items(below) + this.pick(["", "", "", ","]), "]"),
      () => enclosed("{", this.items(below, 1), "}"),
      () => enclosed("<< ", this.items(below, 1), " >>"),
      () =>
        enclosed(
          `%${this.pick(["", "", "S", "s", "^s", "@s"])}{`,
          this.pick(["", "", `${inner()} | `]) + entries(),
          "}",
        ),
      () => `${inner()} when ${this.keywords(below)}`,
      () => this.pick([`"${text()}"`, `'${text()}'`, `:"${text()}"`, `~s(${text()})`]),
      () => `${this.pick(["", "~s", "~S"])}"""\n  ${text()}\n   v${this.pick(["", "\\"])}\n  """`,
    ])();
  }
}

/** Follows the grammar loosely, so that most are valid and the rest are near misses. */
export const program = (random: Random): string => new Writer(random).body(1 + random.below(3));

export function mutated(random: Random, source = program(random)): string {
  const characters = Array.from(source);
  const inserted = random.below(3) === 0 ? [] : [random.pick(FRAGMENTS)];
  characters.splice(random.below(characters.length + 1), random.below(3), ...inserted);
  return characters.join("");
}

export const soup = (random: Random): string =>
  Array.from({ length: 1 + random.below(5) }, () => random.pick(FRAGMENTS) + random.pick(["", " "])).join("");

export const anySource = (random: Random): string => random.pick([program, mutated, soup])(random);
