import { expect, test } from "./fixtures";

const COUNTER = `defmodule Counter do
  use GenServer
  def start_link(owner), do: GenServer.start_link(__MODULE__, owner, name: __MODULE__)

  def init(owner) do
    send(owner, {:up, self()})
    {:ok, 0}
  end

  def handle_call(:next, _from, count), do: {:reply, count + 1, count + 1}
end

Supervisor.start_link([{Counter, self()}], strategy: :one_for_one)
first = receive do: ({:up, pid} -> pid)
for _ <- 1..2, do: GenServer.call(Counter, :next)`;

test("a supervised server that one cell kills answers the next", async ({ notebook }) => {
  await notebook.open([COUNTER]);
  await expect(notebook.cell(1).value).toHaveText("[1, 2]");
  await notebook.enter("Process.exit(first, :kill)");
  await expect(notebook.cell(2).value).toHaveText("true");
  await notebook.enter("{Process.alive?(first), GenServer.call(Counter, :next)}");
  await expect(notebook.cell(3).value).toHaveText("{false, 1}");
});

test("a test module says how to run it, and a failure shows both sides", async ({ notebook }) => {
  await notebook.open([
    `ExUnit.start()

defmodule SumTest do
  use ExUnit.Case
  test "small", do: assert(1 + 1 == 2)
  test "large", do: assert(Enum.sum(1..10) == 50)
end`,
    "ExUnit.run()",
  ]);
  await expect(notebook.cell(1).result).toContainText("ExUnit.run() runs the tests of SumTest.");
  await expect(notebook.cell(2).result).toContainText(/left: +55\s+right: 50/);
  await expect(notebook.cell(2).result).toContainText("Result: 1/2 passed");
});
