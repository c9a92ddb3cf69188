// What `Benchee.run/2` returns: the part of Benchee's structs that holds run times.

import type { Library } from "../../../runtime";
import { Float, NIL, type Term, TermMap, binary, list, struct } from "../../../term";
import { installable } from "../installable";
import { type Row, callsPerSecond } from "./report";

export interface Scenario extends Row {
  readonly inputName: Term;
  readonly input: Term;
}

function declare(name: string, fields: string): Library {
  const declared = installable(`Benchee.${name}`, "");
  declared.defstruct(Object.fromEntries(fields.split(" ").map((field) => [field, NIL])));
  return declared;
}

export const STRUCTS = [
  declare("Suite", "scenarios"),
  declare("Scenario", "name job_name input_name input run_time_data"),
  declare("CollectionData", "statistics"),
  declare("Statistics", "average ips std_dev std_dev_ratio median percentiles minimum maximum sample_size"),
].map(({ module }) => module);

const [SUITE, SCENARIO, DATA, STATISTICS] = STRUCTS.map(({ name }) => name);

function scenarioTerm({ name, inputName, input, statistics }: Scenario): Term {
  const { average, deviation, median, slowestPercent, minimum, maximum, count } = statistics;
  const figures = struct(STATISTICS, {
    average: new Float(average),
    ips: new Float(callsPerSecond(statistics)),
    std_dev: new Float(deviation),
    std_dev_ratio: new Float(deviation / average),
    median: new Float(median),
    percentiles: TermMap.from([
      [50, new Float(median)],
      [99, new Float(slowestPercent)],
    ]),
    minimum: Math.round(minimum),
    maximum: Math.round(maximum),
    sample_size: count,
  });
  return struct(SCENARIO, {
    name: binary(name),
    job_name: binary(name),
    input_name: inputName,
    input,
    run_time_data: struct(DATA, { statistics: figures }),
  });
}

export const suiteTerm = (scenarios: readonly Scenario[]): Term =>
  struct(SUITE, { scenarios: list(scenarios.map(scenarioTerm)) });
