// A function's body as JavaScript statements, written out twice: as the function itself, and as its
// resumption, which walks past everything up to the call that paused and goes on from there.

import { FULL_TANK } from "../runtime";

export type Statement =
  | string
  /** A call that may pause. */
  | { readonly kind: "call"; readonly target: string; readonly text: string }
  /** A tail call of the function itself. */
  | { readonly kind: "again"; readonly args: readonly string[] }
  | { readonly kind: "labelled"; readonly label: string; readonly body: Statement[] }
  | { readonly kind: "if"; readonly test: string; readonly body: Statement[] }
  | { readonly kind: "try"; readonly body: Statement[]; readonly handler: Statement[] };

interface FunctionSource {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly captured: readonly string[];
  readonly locals: readonly string[];
  readonly body: readonly Statement[];
  readonly metered: boolean;
}

interface PausePoint {
  readonly number: number;
  readonly position: number;
  readonly inTry: boolean;
  live: string[];
}

/** A frame with many locals takes more native stack, so it costs more fuel, though never more than a tank can pay. */
const SLOTS_PER_FUEL = 27;
const SLOTS_OF_ANY_FRAME = 16;

/** The function as an expression or declaration, and the declaration of its resumption (maybe empty). */
export function writeFunction(source: FunctionSource): { direct: string; resumption: string } {
  const { name, parameters, captured, locals, body, metered } = source;
  const points = findPausePoints(source);
  const resumeName = `resume_${name}`;
  const declare = (names: readonly string[]): string => (names.length ? `let ${names.join(",")};` : "");

  const pauseCheck = (statement: Extract<Statement, { kind: "call" }>): string => {
    const { number, inTry, live } = points.get(statement)!;
    const saved = live.length > 2 ? [live[0], `[${live.slice(1).join(",")}]`] : live;
    const args = [resumeName, inTry ? -number : number, ...saved].join(",");
    return `if((${statement.target}=${statement.text})===PAUSED)return save(${args});`;
  };

  const plain = (statements: readonly Statement[], looping: boolean): string =>
    statements
      .map((statement) => {
        if (typeof statement === "string") return statement;
        switch (statement.kind) {
          case "call":
            return pauseCheck(statement);
          case "again":
            if (!looping) return `return ${name}(${statement.args.join(",")});`;
            return `{${statement.args.map((arg, index) => `const a${index}=${arg};`).join("")}${parameters.map((parameter, index) => `${parameter}=a${index};`).join("")}continue;}`;
          case "labelled":
            return `${statement.label}:{${plain(statement.body, looping)}}`;
          case "if":
            return `if(${statement.test}){${plain(statement.body, looping)}}`;
          case "try":
            return `try{${plain(statement.body, looping)}}catch(thrown){${plain(statement.handler, looping)}}`;
        }
      })
      .join("\n");

  // `at` is the point to reach, and 0 from there on. Points are numbered in the order of the text.
  let lastPoint = 0;
  const resuming = (statements: readonly Statement[]): string =>
    statements
      .map((statement) => {
        const before = lastPoint;
        const text = typeof statement === "string" ? "" : resumingInside(statement);
        return lastPoint === before
          ? `if(at===0){${plain([statement], false)}}`
          : `if(at<=${lastPoint}){${text}}`;
      })
      .join("\n");

  const resumingInside = (statement: Exclude<Statement, string>): string => {
    switch (statement.kind) {
      case "call":
        lastPoint++;
        return `if(at===0){${pauseCheck(statement)}}else{at=0;if(error)throw error;${statement.target}=value;}`;
      case "labelled":
        return `${statement.label}:{${resuming(statement.body)}}`;
      case "if":
        return `if(at!==0||${statement.test}){${resuming(statement.body)}}`;
      case "try":
        // A handler only stores the error and leaves, so it holds no call.
        return `try{${resuming(statement.body)}}catch(thrown){${plain(statement.handler, false)}}`;
      case "again":
        return "";
    }
  };

  const restore = ({ number, live }: PausePoint): string => {
    const from = (index: number): string =>
      index === 0 ? "frame.first" : live.length === 2 ? "frame.second" : `frame.second[${index - 1}]`;
    return `case ${number}:${live.map((name, index) => `${name}=${from(index)};`).join("")}break;`;
  };

  // An argument takes a slot in the caller too.
  const slots = SLOTS_OF_ANY_FRAME + 2 * parameters.length + locals.length;
  const cost = Math.min(Math.ceil(slots / SLOTS_PER_FUEL), FULL_TANK / 2);
  const meter = metered
    ? `if((machine.fuel-=${cost})<0)return postpone(${name},[${parameters.join(",")}]);`
    : "";
  return {
    direct: `function ${name}(${parameters.join(",")}){${declare(locals)}for(;;){${meter}\n${plain(body, true)}}}`,
    resumption:
      points.size === 0
        ? ""
        : `function ${resumeName}(frame,value,error){${declare([...parameters, ...captured, ...locals])}
let at=Math.abs(frame.point);switch(at){${Array.from(points.values(), restore).join("")}}\n${resuming(body)}}`,
  };
}

/** Control only moves forward in the text, so a variable is live between its first and last mention. */
function findPausePoints({ parameters, captured, body }: FunctionSource): Map<Statement, PausePoint> {
  const points = new Map<Statement, PausePoint>();
  const mentions = new Map([...parameters, ...captured].map((name) => [name, { name, first: 0, last: 0 }]));
  let position = 0;
  const note = (text: string): void => {
    position++;
    for (const name of text.match(/\bv\d+/g) ?? []) {
      const known = mentions.get(name);
      if (known) known.last = position;
      else mentions.set(name, { name, first: position, last: position });
    }
  };
  const visit = (statements: readonly Statement[], inTry: boolean): void => {
    for (const statement of statements) {
      if (typeof statement === "string") note(statement);
      else if (statement.kind === "again") note(statement.args.join());
      else if (statement.kind === "call") {
        note(statement.text);
        points.set(statement, { number: points.size + 1, position, inTry, live: [] });
        note(statement.target);
      } else {
        if (statement.kind === "if") note(statement.test);
        visit(statement.body, inTry || statement.kind === "try");
        if (statement.kind === "try") visit(statement.handler, inTry);
      }
    }
  };
  visit(body, false);

  const byFirstMention = [...mentions.values()];
  let [open, next] = [byFirstMention.slice(0, 0), 0];
  for (const point of points.values()) {
    while (next < byFirstMention.length && byFirstMention[next].first <= point.position)
      open.push(byFirstMention[next++]);
    open = open.filter(({ last }) => last > point.position);
    point.live = open.map(({ name }) => name);
  }
  return points;
}
