// A function's body as JavaScript statements, written out twice: as the function itself, and as its
// resumption, which walks past everything up to the call that paused and goes on from there.

import { FUEL_PER_SLICE } from "../runtime";
import { type PausePoint, SPILL, VARIABLES, findPausePoints } from "./liveness";

/** A call that may pause. An error that passes it learns of `site`, unless that is 0. */
export interface CallStatement {
  readonly kind: "call";
  readonly target: string;
  readonly text: string;
  readonly site: number;
}

export type Statement =
  | string
  | CallStatement
  /** A tail call of the function itself. */
  | { readonly kind: "again"; readonly args: readonly string[] }
  | { readonly kind: "labelled"; readonly label: string; readonly body: Statement[] }
  | { readonly kind: "if"; readonly test: string; readonly body: Statement[] }
  | { readonly kind: "try"; readonly body: Statement[]; readonly handler: string };

export interface FunctionSource {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly captured: readonly string[];
  readonly locals: readonly string[];
  readonly body: readonly Statement[];
  readonly metered: boolean;
  /** The constant that holds its `Routine`, if a recording can follow it. */
  readonly routine?: string;
}

const SLOTS_PER_FUEL = 27;
const SLOTS_OF_ANY_FRAME = 16;

/** A frame with many variables takes more native stack, so it costs more fuel, though never more than a slice has. */
export function frameCost(parameters: number, locals: number): number {
  // An argument takes a slot in the caller too.
  const slots = SLOTS_OF_ANY_FRAME + 2 * parameters + locals;
  return Math.min(Math.ceil(slots / SLOTS_PER_FUEL), FUEL_PER_SLICE / 2);
}

/** The declarations of the function and, if it may pause in a call, of its resumption. */
export function writeFunction(source: FunctionSource): string {
  const { name, parameters, captured, body, metered, routine } = source;
  const signature = [...parameters, ...captured];
  const { points, spilled } = findPausePoints(source);
  const locals = source.locals.filter((local) => !spilled.has(local));
  const spill = spilled.size > 0 ? `let ${SPILL}=[];` : "";
  const withSpilled = (text: string): string =>
    spill ? text.replace(VARIABLES, (variable) => spilled.get(variable) ?? variable) : text;
  const resumeName = `resume_${name}`;
  const declare = (names: readonly string[]): string =>
    (names.length ? `let ${names.join(",")};` : "") + spill;

  const pauseCheck = (statement: CallStatement, handler?: string): string => {
    const { number, inTry, live } = points.get(statement)!;
    const saved = live.length > 2 ? [live[0], `[${live.slice(1).join(",")}]`] : live;
    const args = [resumeName, inTry ? -number : number, ...saved].join(",");
    const { target, text, site } = statement;
    const landing = handler ? `const thrown=landing(${site});if(thrown){${handler}}` : "";
    const call = `if((${target}=${text})===PAUSED){${landing}return save(${args});}`;
    if (site === 0) return call;
    return `try{${call}}catch(thrown){${inTry ? "throw passing" : "return leaving"}(thrown,${site});}`;
  };

  const plain = (statements: readonly Statement[], looping: boolean, handler?: string): string =>
    statements
      .map((statement) => {
        if (typeof statement === "string") return statement;
        switch (statement.kind) {
          case "call":
            return pauseCheck(statement, handler);
          case "again":
            if (!looping) return `return ${name}(${[...statement.args, ...captured]});`;
            return `{${statement.args.map((arg, index) => `const a${index}=${arg};`).join("")}${parameters.map((parameter, index) => `${parameter}=a${index};`).join("")}continue;}`;
          case "labelled":
            return `${statement.label}:{${plain(statement.body, looping, handler)}}`;
          case "if":
            return `if(${statement.test}){${plain(statement.body, looping, handler)}}`;
          case "try":
            return `try{${plain(statement.body, looping, statement.handler)}}catch(thrown){${statement.handler}}`;
        }
      })
      .join("\n");

  // `at` is the point to reach, and 0 from there on. Points are numbered in the order of the text.
  let lastPoint = 0;
  const resuming = (statements: readonly Statement[], handler?: string): string =>
    statements
      .map((statement) => {
        const before = lastPoint;
        const text = typeof statement === "string" ? "" : resumingInside(statement, handler);
        return lastPoint === before
          ? `if(at===0){${plain([statement], false)}}`
          : `if(at<=${lastPoint}){${text}}`;
      })
      .join("\n");

  const resumingInside = (statement: Exclude<Statement, string>, handler?: string): string => {
    switch (statement.kind) {
      case "call": {
        lastPoint++;
        // Only a point inside a `try` is resumed with an error.
        const handling = handler ? `if(error){const thrown=error;${handler}}` : "";
        return `if(at===0){${pauseCheck(statement, handler)}}else{at=0;${handling}${statement.target}=value;}`;
      }
      case "labelled":
        return `${statement.label}:{${resuming(statement.body, handler)}}`;
      case "if":
        return `if(at!==0||${statement.test}){${resuming(statement.body, handler)}}`;
      case "try":
        return `try{${resuming(statement.body, statement.handler)}}catch(thrown){${statement.handler}}`;
      case "again":
        return "";
    }
  };

  const restore = ({ number, live }: PausePoint): string => {
    const from = (index: number): string =>
      index === 0 ? "frame.first" : live.length === 2 ? "frame.second" : `frame.second[${index - 1}]`;
    return `case ${number}:${live.map((name, index) => `${name}=${from(index)};`).join("")}break;`;
  };

  const cost = frameCost(signature.length, locals.length);
  const atEntry = routine
    ? `machine.floor)return divert(${name},[${parameters}],${routine},[${captured}]);`
    : `0)return postpone(${name},[${signature}]);`;
  const meter = metered ? `if((machine.fuel-=${cost})<${atEntry}` : "";
  const direct = `function ${name}(${signature}){${declare(locals)}for(;;){${meter}\n${withSpilled(plain(body, true))}}}`;
  if (points.size === 0) return direct;
  return `${direct}\nfunction ${resumeName}(frame,value,error){${declare([...signature, ...locals])}
let at=Math.abs(frame.point);switch(at){${Array.from(points.values(), restore).join("")}}\n${withSpilled(resuming(body))}}
${resumeName}.sites=[${Array.from(points.keys(), ({ site }) => site)}];`;
}
