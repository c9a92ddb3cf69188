// How each operator on two operands is written. docs/formatter.md has an example of each style.

import { infixOperator } from "../../syntax/operators";
import type { Code, CodeOf } from "./tree";

type Breaking = "tight" | "inline" | "pipeline" | "leading" | "trailing";
type Family = "logic" | "pipe" | "shift" | "membership" | "list" | "range" | "arithmetic";

export interface OperatorStyle {
  readonly breaking: Breaking;
  readonly family?: Family;
  /** Whether a list or the like on its right starts on the operator's line. */
  readonly hugs?: boolean;
  readonly precedence: number;
  /** The side on which it repeats without parentheses. */
  readonly associativity: "left" | "right";
}

const ROWS: Record<string, Omit<OperatorStyle, "precedence" | "associativity">> = {
  "..": { breaking: "tight", family: "range" },
  "//": { breaking: "tight" },
  "\\\\": { breaking: "inline" },
  "in,not in": { breaking: "inline", family: "membership" },
  "|>,<~,~>,<<~,~>>,<~>,<|>": { breaking: "pipeline", family: "pipe" },
  "|,when": { breaking: "leading" },
  "=,<-,::,==,!=,===,!==,=~,<,>,<=,>=": { breaking: "trailing", hugs: true },
  "||,|||,or,&&,&&&,and": { breaking: "trailing", family: "logic" },
  "<<<,>>>": { breaking: "trailing", family: "shift" },
  "^^^,++,--,+++,---,<>": { breaking: "trailing", family: "list" },
  "+,-,*,/,**,.": { breaking: "trailing", family: "arithmetic" },
};

const STYLES = new Map(
  Object.entries(ROWS).flatMap(([names, row]) =>
    names.split(",").map((name) => [name, { ...row, ...infixOperator(name)! }]),
  ),
);

export const styleOf = (operator: string): OperatorStyle => STYLES.get(operator)!;

const COMPUTING: readonly Family[] = ["membership", "list", "arithmetic"];

/** Under an operator of each family, the families whose other operators are enclosed, needed or not. */
export const CLARIFIED: Partial<Record<Family, readonly Family[]>> = {
  logic: ["logic"],
  pipe: ["shift", ...COMPUTING],
  shift: ["pipe", "shift", ...COMPUTING],
  membership: COMPUTING,
  list: COMPUTING,
  range: COMPUTING,
};

export type Binary = CodeOf<"binary">;

/** Whether it is laid out as a row of steps, with its operators in front. */
export const isChain = ({ operator }: Binary): boolean =>
  ["pipeline", "leading"].includes(styleOf(operator).breaking);

/** A chain's operations and their operands, each in the order in which they are written. */
export function stepsOf(chain: Binary): { links: Binary[]; operands: Code[] } {
  const { precedence, associativity } = styleOf(chain.operator);
  const links: Binary[] = [];
  let rest: Code = chain;
  do {
    links.push(rest);
    rest = rest[associativity];
  } while (
    rest.kind === "binary" &&
    isChain(rest) &&
    !rest.isEnclosed &&
    styleOf(rest.operator).precedence === precedence
  );
  return associativity === "left"
    ? { links: links.reverse(), operands: [rest, ...links.map(({ right }) => right)] }
    : { links, operands: [...links.map(({ left }) => left), rest] };
}
