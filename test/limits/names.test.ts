// Names that every JavaScript object has must behave as any other name does.
import { expect, test } from "vitest";
import { shellAfter } from "../shell/notebook";

const ORDINARY = "ordinaryName";

const USES = [
  "NAME = 1; NAME + 1",
  '{:NAME, %{NAME: 1}.NAME, [NAME: 2][:NAME], %{"NAME" => 3}["NAME"], Map.get(%{}, :NAME)}',
  "NAME",
  "NAME(1)",
  "%{}.NAME",
  "Enum.NAME([])",
  ":NAME.NAME()",
  "defmodule :NAME do @NAME 1; defstruct [:NAME]; def NAME(NAME), do: NAME + @NAME end; {:NAME.NAME(1), struct(:NAME)}",
  "defmodule Macros do defmacro NAME(x), do: x; def unset, do: @NAME end; Macros.__info__(:macros)",
  "Macros.__info__(:NAME)",
  "quote(do: NAME(NAME, NAME: NAME.NAME)) |> Macro.to_string()",
  "<<1::NAME>>",
  "for x <- [1], NAME: true, do: x",
  "import List, NAME: 1",
  "inspect([1], NAME: 1, syntax_colors: [NAME: :red])",
  "inspect(1, base: :NAME)",
  'String.split("a b", " ", NAME: true)',
  'Regex.named_captures(~r/(?<NAME>a)/, "a")',
  'Regex.compile("a", [:NAME])',
  'Regex.compile("(*NAME)[[:NAME:]]\\\\p{NAME}")',
  "JSON.decode!(JSON.encode!(%{NAME: 1}))",
  'URI.decode_query("NAME=1")',
  'URI.default_port("NAME")',
  'OptionParser.parse(["--NAME", "1"], switches: [NAME: :integer])',
  '{File.read("NAME"), File.write!("NAME", "x"), File.read("NAME")}',
  '{System.get_env("NAME"), System.put_env("NAME", "x"), System.get_env("NAME")}',
  "{Application.get_env(:NAME, :NAME), Application.put_env(:NAME, :NAME, 1), Application.get_env(:NAME, :NAME)}",
  "{Process.whereis(:NAME), Process.register(self(), :NAME), Process.get(:NAME)}",
  "Process.info(self(), :NAME)",
  "Process.flag(:NAME, true)",
  ":ets.new(:NAME, [:named_table]) |> :ets.info(:NAME)",
  ":erlang.system_info(:NAME)",
  "IO.ANSI.format([:NAME], true)",
  "System.convert_time_unit(1, :NAME, :second)",
  "Date.shift(~D[2020-01-01], NAME: 1)",
  "Date.day_of_week(~D[2020-01-01], :NAME)",
  'Base.encode16("a", case: :NAME)',
  "Logger.configure(level: :NAME)",
  "raise ArgumentError, NAME: 1",
];

async function answersFor(name) {
  const { shell } = await shellAfter();
  const answers = [];
  for (const use of USES) {
    const outcome = await shell.run({
      cellId: "",
      number: 1,
      source: use.replaceAll("NAME", name),
      above: [],
    });
    const answer = outcome.text ?? `${outcome.failure.kind} ${outcome.failure.message.split("\n")[0]}`;
    // Positions and line breaks follow from the name's length.
    answers.push([use, answer.replaceAll(name, "NAME").replace(/\s|(?<=, |position )\d+/g, "")]);
  }
  return answers;
}

test.for(["constructor", "__proto__", "toString", "hasOwnProperty"])(
  "%s is an ordinary name",
  async (name) => {
    // Elixir itself treats a leading underscore specially, so the ordinary name has one if this one does.
    expect(await answersFor(name)).toEqual(
      await answersFor(name.startsWith("_") ? `__${ORDINARY}__` : ORDINARY),
    );
  },
);
