# Every public function of Bench without arguments is a benchmark. Its value must be the same on both engines.
defprotocol Bench.Shape do
  def area(shape)
end

defmodule Bench.Box do
  defstruct width: 0, height: 0, label: nil
end

defimpl Bench.Shape, for: Bench.Box do
  def area(%Bench.Box{width: width, height: height}), do: width * height
end

defimpl Bench.Shape, for: Integer do
  def area(side), do: side * side
end

defmodule Bench.Tally do
  use GenServer
  def init(total), do: {:ok, total}
  def handle_call({:add, amount}, _from, total), do: {:reply, total, total + amount}
end

defmodule Bench do
  def calls, do: tak(24, 16, 8)
  defp tak(x, y, z) when y < x, do: tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))
  defp tak(_, _, z), do: z

  def recursion, do: 400_000 |> countdown() |> total()
  defp countdown(0), do: []
  defp countdown(n), do: [n | countdown(n - 1)]
  defp total([]), do: 0
  defp total([head | tail]), do: head + total(tail)

  def trees, do: Enum.reduce(1..30_000, nil, &plant(&2, scatter(&1))) |> height()
  defp plant(nil, key), do: {nil, key, nil}
  defp plant({left, own, right}, key) when key < own, do: {plant(left, key), own, right}
  defp plant({left, own, right}, key), do: {left, own, plant(right, key)}
  defp height(nil), do: 0
  defp height({left, _, right}), do: 1 + max(height(left), height(right))

  def floats, do: integrate(0.0, 0.0, 500_000) |> round()
  defp integrate(_, area, 0), do: area
  defp integrate(x, area, left), do: integrate(x + 0.001, area + x * x / 1000, left - 1)

  def closures, do: Enum.reduce(1..300_000, 0, fn n, sum -> compose(&(&1 + n), &div(&1, 2)).(sum) end)
  defp compose(first, second), do: fn value -> second.(first.(value)) end

  def enum do
    1..100_000
    |> Enum.flat_map(&[&1, -&1])
    |> Enum.reject(&(rem(&1, 5) == 0))
    |> Enum.with_index()
    |> Enum.map(fn {n, index} -> n + index end)
    |> Enum.max()
  end

  def short_lists, do: Enum.count(1..50_000, fn n -> [n, 2, 3] |> Enum.map(&(&1 + 1)) |> Enum.reverse() |> Enum.sum() > 99 end)

  def streams do
    Stream.unfold(0, &{&1, &1 + 7}) |> Stream.reject(&(rem(&1, 4) == 0)) |> Stream.map(&(&1 + 1)) |> Stream.take(150_000) |> Enum.sum()
  end

  def comprehensions, do: length(for a <- 1..120, b <- a..120, c <- b..120, a + b > c, do: {a, b, c})

  def queens, do: length(queens(9, []))
  defp queens(size, placed) when length(placed) == size, do: [placed]

  defp queens(size, placed) do
    for column <- 1..size, safe?(column, placed), solution <- queens(size, [column | placed]), do: solution
  end

  defp safe?(column, placed) do
    placed |> Enum.with_index(1) |> Enum.all?(fn {other, rows} -> other != column and abs(other - column) != rows end)
  end

  def permutations, do: ~c"abcdefgh" |> permute() |> Enum.count(&(hd(&1) < List.last(&1)))
  defp permute([]), do: [[]]
  defp permute(items), do: for(item <- items, rest <- permute(items -- [item]), do: [item | rest])

  def interpreter do
    program = {:let, :half, {:div, :n, 2}, {:if, {:less, :half, 100}, {:add, :half, :n}, {:add, :n, 1}}}
    Enum.reduce(1..100_000, 0, &(&2 + evaluate(program, %{n: rem(&1, 400)})))
  end

  defp evaluate(number, _scope) when is_integer(number), do: number
  defp evaluate(name, scope) when is_atom(name), do: Map.fetch!(scope, name)
  defp evaluate({:add, left, right}, scope), do: evaluate(left, scope) + evaluate(right, scope)
  defp evaluate({:div, left, right}, scope), do: div(evaluate(left, scope), evaluate(right, scope))
  defp evaluate({:less, left, right}, scope), do: evaluate(left, scope) < evaluate(right, scope)
  defp evaluate({:if, test, yes, no}, scope), do: evaluate(if(evaluate(test, scope), do: yes, else: no), scope)
  defp evaluate({:let, name, value, body}, scope), do: evaluate(body, Map.put(scope, name, evaluate(value, scope)))

  def large_integers do
    seed = Enum.reduce(1..200_000, 1, &rem(&2 * 1_103_515_245 + &1, 2_147_483_648))
    {seed, rem(Enum.reduce(1..3000, 1, &*/2), 1_000_003)}
  end

  def maps do
    map = Enum.reduce(1..50_000, %{}, &Map.put(&2, scatter(&1), &1))
    Enum.count(1..100_000, &Map.has_key?(map, &1))
  end

  def grids do
    grid = for x <- 1..150, y <- 1..150, into: %{}, do: {{x, y}, x * y}
    Enum.reduce(grid, 0, fn {{x, y}, _}, sum -> sum + Map.get(grid, {x + 1, y}, 0) end)
  end

  def structs, do: Enum.reduce(1..300_000, struct(Bench.Box), &%{&2 | width: &2.height + 1, height: &1}).width

  def keywords do
    options = [colour: :blue, depth: 3, margin: 8, width: 80]
    Enum.reduce(1..200_000, 0, fn _, sum -> sum + options[:width] + Keyword.get(options, :depth, 0) end)
  end

  def protocols do
    shapes = [struct(Bench.Box, width: 2, height: 3), 4]
    Enum.reduce(1..150_000, 0, fn _, sum -> sum + Bench.Shape.area(hd(shapes)) + Bench.Shape.area(List.last(shapes)) end)
  end

  def sorting do
    numbers = Enum.map(1..40_000, &scatter/1)
    {hd(Enum.sort(numbers)), hd(Enum.sort(numbers, &>=/2)), hd(Enum.sort_by(numbers, &{rem(&1, 10), &1}))}
  end

  def strings do
    text = Enum.map_join(1..30_000, ",", &"item #{&1}")
    text |> String.replace("item", "row") |> String.split(",") |> Enum.map(&String.length(String.trim(&1))) |> Enum.sum()
  end

  def binaries, do: "7 + (35 * é) " |> String.duplicate(30_000) |> scan(0)
  defp scan(<<digit, rest::binary>>, score) when digit in ?0..?9, do: scan(rest, score + digit - ?0)
  defp scan(" " <> rest, score), do: scan(rest, score)
  defp scan(<<_::utf8, rest::binary>>, score), do: scan(rest, score + 1)
  defp scan("", score), do: score

  def appending, do: "" |> extend(20_000) |> byte_size()
  defp extend(text, 0), do: text
  defp extend(text, left), do: extend(text <> if(String.ends_with?(text, "a"), do: "b", else: "ca"), left - 1)

  def packets, do: Enum.reduce(1..50_000, <<>>, &<<&2::binary, &1::32, 5::4, 9::4>>) |> unpack(0)
  defp unpack(<<id::32, kind::4, _::4, rest::binary>>, sum), do: unpack(rest, sum + id + kind)
  defp unpack(<<>>, sum), do: sum

  def throws, do: Enum.count(1..30_000, &caught?/1)

  defp caught?(n) do
    if rem(n, 2) == 0, do: throw(:even), else: raise("odd")
  rescue
    RuntimeError -> false
  catch
    :even -> true
  end

  def messages do
    parent = self()
    first = Enum.reduce(1..100, parent, fn _, next -> spawn(fn -> relay(next, 1000) end) end)

    Enum.reduce(1..1000, 0, fn _, count ->
      send(first, {:token, count})
      receive do: ({:token, count} -> count)
    end)
  end

  defp relay(_next, 0), do: :ok

  defp relay(next, left) do
    receive do: ({:token, count} -> send(next, {:token, count + 1}))
    relay(next, left - 1)
  end

  def servers do
    {:ok, server} = GenServer.start(Bench.Tally, 0)
    last = Enum.reduce(1..20_000, 0, fn n, _ -> GenServer.call(server, {:add, n}) end)
    GenServer.stop(server)
    last
  end

  def spawning do
    parent = self()
    for n <- 1..20_000, do: spawn(fn -> send(parent, {:square, n * n}) end)
    Enum.reduce(1..20_000, 0, fn _, sum -> receive(do: ({:square, square} -> sum + square)) end)
  end

  def rewriting do
    tree = Code.string_to_quoted!(source(10))

    Enum.count(1..200, fn n ->
      tree != Macro.prewalk(tree, fn
        {:limit, _meta, nil} -> n
        node -> node
      end)
    end)
  end

  def parsing, do: source(500) |> Code.string_to_quoted!() |> elem(2) |> length()

  def compiling do
    Code.eval_string("defmodule Bench.Made#{System.unique_integer([:positive])} do\n#{source(50)}end")
    :ok
  end

  def source(functions) do
    Enum.map_join(1..functions, fn n ->
      """
      def step#{n}(%{items: items} = state, limit) when limit > #{n} do
        kept = items |> Enum.filter(&(&1 < limit))
        if kept == [], do: {:error, "none"}, else: {:ok, %{state | items: kept}}
      end
      """
    end)
  end

  defp scatter(n), do: :erlang.band(n * n * 31 + n * 48_271, 0x3FFFF)

  # Prints the median time of five runs in microseconds, and returns the value.
  def measure(fun) do
    runs = Enum.map(1..5, fn _ -> :timer.tc(fun) end)
    {time, value} = runs |> List.keysort(0) |> Enum.at(2)
    IO.write("#{time}")
    value
  end
end
