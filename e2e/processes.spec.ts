import AxeBuilder from "@axe-core/playwright";
import { decodeLink } from "../src/state/formats/link";
import { expect, test } from "./fixtures";

const COUNTER = `defmodule Counter do
  use GenServer
  def start_link(count), do: GenServer.start_link(__MODULE__, count, name: __MODULE__)
  def init(count), do: {:ok, count}
  def handle_call(:get, _from, count), do: {:reply, count, count}
  def handle_cast({:add, n}, count), do: {:noreply, count + n}
end`;
const SUPERVISE = "Supervisor.start_link([{Counter, 0}], strategy: :one_for_one, name: Top)";

const expectAccessible = async (page) =>
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
const currentStep = (scope) => scope.locator("[aria-current=step]");

test("the tool steps by keys, in a link and on a slide, and leads to the line", async ({
  page,
  notebook,
}) => {
  await notebook.open([
    COUNTER,
    SUPERVISE,
    "GenServer.cast(Counter, {:add, 2})\nGenServer.call(Counter, :get)",
    "IO.puts(1)",
  ]);
  await expect(notebook.cell(4).value).toBeVisible();
  for (const number of [1, 4]) await expect(notebook.cell(number).button("Processes")).toHaveCount(0);

  const cell = notebook.cell(3);
  const tool = cell.region("Processes");
  await cell.button("Processes").click();
  await expect(tool.getByRole("list", { name: "Steps" })).toMatchAriaSnapshot(`
    - listitem: "cell casts to Counter: {:add, 2}"
    - listitem: "cell calls Counter: :get"
    - listitem: "Counter replies to cell: 2"
  `);
  await page.keyboard.press("ArrowRight");
  await expect(currentStep(tool)).toContainText("cell calls Counter");
  await expectAccessible(page);

  await expect
    .poll(() => decodeLink(new URL(page.url()).hash).cells[2].view?.tool)
    .toEqual({ name: "processes", step: 1 });
  await page.reload();
  await expect(currentStep(tool)).toContainText("cell calls Counter");
  await tool.getByRole("button", { name: "cell 3, line 2" }).click();
  await expect(cell.editor).toBeFocused();

  await notebook.press("Present");
  await expect(currentStep(page.locator(".presenter"))).toContainText("cell calls Counter");
  await page.keyboard.press("PageDown");
  await expect(currentStep(page)).toContainText("Counter replies");
});

test("a process that is killed in the panel is restarted", async ({ page, notebook }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await notebook.open([COUNTER, SUPERVISE]);
  await notebook.choose("More", "Live processes");
  const panel = page.getByRole("complementary", { name: "Live processes" });
  const counter = panel.getByRole("listitem").filter({ hasText: /^Counter/ });
  await expect(counter).toContainText("state 0");

  await notebook.enter("GenServer.cast(Counter, {:add, 5}); :sys.suspend(Counter); send(Counter, :waiting)");
  await expect(counter).toContainText("state 5");
  await counter.getByRole("button", { name: /^Counter/ }).click();
  await expect(counter).toContainText(/Mailbox\s*:waiting/);
  await expectAccessible(page);

  const kill = counter.getByRole("button", { name: /^Kill/ });
  await kill.click();
  await expect(counter).toContainText(/restarted 1×.*State\s*0\s*Mailbox\s*Empty/);
  await expect(panel.getByRole("status")).toContainText(/Killed Counter .* Its supervisor started/);
  await expect(kill).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(panel).toHaveCount(0);
});

test("a bad cast shows its crash, and the next call says what became of the server", async ({
  page,
  notebook,
}) => {
  await notebook.open([COUNTER, "GenServer.start(Counter, 0, name: Counter)"]);
  await notebook.enter("GenServer.cast(Counter, :oops)");
  const { result, value } = notebook.cell(3);
  await expect(value).toHaveText(":ok");
  await expect(result.getByRole("alert")).toContainText(
    /Counter #PID<.*> crashed\s*\*\* \(FunctionClauseError\)/,
  );
  await result.getByText("The whole report").click();
  await expect(result.getByText("Last message")).toBeVisible();

  await notebook.enter("GenServer.call(Counter, :get)");
  await expect(notebook.cell(4).result).toContainText(
    /no process.*ended .* after the run of cell 3\. It crashed/s,
  );
  await expectAccessible(page);
  await result.getByRole("button", { name: "cell 1, line 6" }).click();
  await expect(notebook.cell(1).editor).toBeFocused();
});

test("many messages are summarised, and Kino draws the same pictures", async ({ page, notebook }) => {
  await notebook.open([
    COUNTER,
    `{:ok, top} = ${SUPERVISE}\nKino.Process.render_seq_trace(fn -> GenServer.call(Counter, :get) end)\ntop`,
    {
      source: "for _ <- 1..5000, do: GenServer.call(Counter, :get)\n:ok",
      view: { tool: { name: "processes", step: 5000 } },
    },
  ]);
  const { result } = notebook.cell(2);
  await expect(result.getByRole("group", { name: "Sequence diagram" })).toContainText(
    "Counter replies to cell: 0",
  );
  await expect(result.getByRole("group", { name: "Supervision tree" })).toContainText(/Top.*Counter/);
  const tool = notebook.cell(3).region("Processes");
  await expect(tool).toContainText("10,000 messages in all. The diagram has the first 1,000 steps.");
  await expect(tool).toContainText("step 1000 of 1,000");
  await expectAccessible(page);
});
