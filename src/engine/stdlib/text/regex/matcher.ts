// A backtracking matcher that keeps its choices on the heap and pauses, so that no regex can hang the page.

import { type Task, breathe, limitReached, machine } from "../../../runtime";
import type { Binary } from "../../../term";
import { checkSize } from "../../collections/building";
import type { Program } from "./program";
import { type LineEnds, NO_MATCH, Subject } from "./subject";

/** The start and end of the whole match, then of each group; -1 for a group that took no part. */
export type Captures = readonly number[];

/** Like PCRE on the BEAM, the search gives up after this many dead ends from one start, and finds nothing. */
const MATCH_LIMIT = 10_000_000;
const WORK_PER_BREATH = 2000;
const FUEL_PER_BREATH = 100;
const CHOICE_SIZE = 4;
const MAX_CALL_DEPTH = 10_000;

/** A call of a group, as by `(?1)`. */
interface Call {
  readonly group: number;
  readonly offset: number;
  readonly returnTo: number;
  /** What a called group captures is forgotten afterwards. */
  readonly registers: readonly number[];
  readonly caller: Call | undefined;
  readonly depth: number;
}

/** Whether the call would only repeat one that is still running. */
function isEndless({ group, offset, caller }: Call): boolean {
  while (caller?.offset === offset && caller.group !== group) caller = caller.caller;
  return caller?.offset === offset;
}

/** What `:re` can ask of one search. */
export interface Demands extends LineEnds {
  readonly anchored?: boolean;
  readonly notempty?: boolean;
  readonly notempty_atstart?: boolean;
}

export class Matcher {
  private readonly subject: Subject;
  private deadEnds = 0;
  private work = 0;

  /** In unicode mode, `bytes` must be valid. */
  constructor(
    private readonly program: Program,
    bytes: Binary,
    private readonly demands: Demands,
  ) {
    this.subject = new Subject(bytes, program, demands);
  }

  first(from: number): Task<Captures | undefined> {
    const { firstline } = this.program.settings;
    const anchored = this.program.settings.anchored || this.demands.anchored;
    const { length } = this.subject.bytes;
    let lastStart = anchored || firstline ? from : length;
    while (!anchored && lastStart < length && !this.subject.newlineAt(lastStart)) lastStart++;
    return this.search(from, lastStart, this.demands.notempty_atstart ?? false);
  }

  /** After an empty match, Erlang tries for a longer one at the same place, and then moves on. */
  *all(from: number): Task<Captures[]> {
    const { subject } = this;
    const matches: Captures[] = [];
    while (from <= subject.bytes.length) {
      const match = yield* this.first(from);
      if (!match) break;
      checkSize(matches.push(match));
      const [start, end] = match;
      const longer = start < end ? undefined : yield* this.search(end, end, true);
      if (longer) matches.push(longer);
      from = longer?.[1] ?? (start < end ? end : Math.max(subject.after(end), end + subject.newlineAt(end)));
    }
    return matches;
  }

  /** `lastStart` is the last offset at which a match may start. */
  private *search(from: number, lastStart: number, refusesEmpty: boolean): Task<Captures | undefined> {
    const { subject, program } = this;
    subject.searchStart = from;
    // Two more registers index `calls`, so that backtracking restores them too: the running call, and the latest.
    const [running, latest] = [program.registerCount, program.registerCount + 1];
    const registers = new Array<number>(latest + 1).fill(-1);
    const calls: Call[] = [];
    /** For each open choice: where to go on, the offset, the trail's length, and the least offset to retry. */
    const choices: number[] = [];
    /** Registers with their earlier values. */
    const trail: number[] = [];
    const assign = (register: number, value: number): void => {
      trail.push(register, registers[register]);
      registers[register] = value;
    };
    let [start, offset, counter] = [from, from, 0];
    registers[0] = start;
    this.deadEnds = 0;

    for (;;) {
      if (++this.work > WORK_PER_BREATH) {
        this.work = 0;
        machine.fuel -= FUEL_PER_BREATH;
        yield breathe();
      }
      const instruction = program.code[counter++];
      switch (instruction.op) {
        case "char":
          offset = subject.take(instruction.set, offset);
          break;
        case "run": {
          const end = subject.takeRun(instruction.set, offset, instruction.max);
          if (instruction.givesBack && end > offset)
            choices.push(counter, subject.before(end), trail.length, offset);
          this.work += end - offset;
          offset = end;
          break;
        }
        case "jump":
          counter = instruction.target;
          break;
        case "fork":
          choices.push(instruction.target, offset, trail.length, offset);
          break;
        case "forkLazy":
          choices.push(counter, offset, trail.length, offset);
          counter = instruction.target;
          break;
        case "leaveIfStuck":
          if (registers[instruction.register] === offset) counter = instruction.target;
          break;
        case "save":
          assign(instruction.register, offset);
          break;
        case "restore":
          offset = registers[instruction.register];
          break;
        case "mark":
          assign(instruction.register, choices.length);
          break;
        case "commit":
          choices.length = registers[instruction.register];
          break;
        case "capture":
          assign(2 * instruction.group, registers[instruction.register]);
          assign(2 * instruction.group + 1, offset);
          break;
        case "backreference": {
          const register = 2 * instruction.group;
          offset = subject.takeAgain(
            registers[register],
            registers[register + 1],
            instruction.caseless,
            offset,
          );
          break;
        }
        case "isSet":
          if (registers[2 * instruction.group + 1] < 0) offset = NO_MATCH;
          break;
        case "call": {
          const caller: Call | undefined = calls[registers[running]];
          const call = {
            group: instruction.group,
            offset,
            returnTo: counter,
            registers: [...registers],
            caller,
            depth: (caller?.depth ?? 0) + 1,
          };
          if (isEndless(call)) return undefined;
          if (call.depth > MAX_CALL_DEPTH)
            throw limitReached("this regex calls itself more than 10,000 levels deep");
          assign(latest, registers[latest] + 1);
          assign(running, registers[latest]);
          calls[registers[latest]] = call;
          counter = program.entries.get(call.group)!;
          break;
        }
        case "return": {
          const call = calls[registers[running]];
          for (let register = 1; register <= running; register++)
            if (registers[register] !== call.registers[register]) assign(register, call.registers[register]);
          counter = call.returnTo;
          break;
        }
        case "isAt":
          if (offset !== registers[instruction.register]) offset = NO_MATCH;
          break;
        case "skip":
        case "prune":
          if (instruction.op === "skip" && offset > start) start = subject.before(offset);
          choices.length = 0;
          offset = NO_MATCH;
          break;
        case "anchor":
          if (!subject.holds(instruction.anchor, offset)) offset = NO_MATCH;
          break;
        case "back":
          offset = subject.stepBack(instruction.count, offset);
          break;
        case "grapheme":
          offset = subject.takeGrapheme(offset);
          break;
        case "accept":
          if (this.demands.notempty ? offset > registers[0] : !refusesEmpty || offset > from)
            return registers.slice(0, 2 * program.groupCount + 2).with(1, offset);
          offset = NO_MATCH;
          break;
        case "fail":
          offset = NO_MATCH;
      }
      if (offset !== NO_MATCH) continue;

      if (++this.deadEnds > MATCH_LIMIT) return undefined;
      const top = choices.length - CHOICE_SIZE;
      for (const kept = top < 0 ? 0 : choices[top + 2]; trail.length > kept;) {
        const value = trail.pop()!;
        registers[trail.pop()!] = value;
      }
      if (top >= 0) {
        counter = choices[top];
        offset = choices[top + 1];
        if (offset > choices[top + 3]) choices[top + 1] = subject.before(offset);
        else for (let count = 0; count < CHOICE_SIZE; count++) choices.pop();
      } else if (start < lastStart) {
        registers[0] = offset = start = subject.nextStart(start);
        counter = 0;
        this.deadEnds = 0;
      } else return undefined;
    }
  }
}
