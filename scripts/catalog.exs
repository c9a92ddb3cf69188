# Prints src/engine/runtime/catalog.json: the names that real Elixir has. Run it with Elixir 1.20.
defmodule Catalog do
  @apps ~w(elixir ex_unit iex logger mix eex stdlib kernel erts crypto)a
  # The front doors of further applications, which lessons call.
  @others ~w(httpc httpd inets mnesia ssl)a
  @listed_erlang ~w(erlang lists maps math rand binary unicode queue io io_lib timer ets sys calendar string)a

  def entries do
    Enum.each(@apps, &Application.load/1)

    modules = Enum.flat_map(@apps, &(Application.spec(&1, :modules) || []))

    for module <- modules ++ @others, Code.ensure_loaded?(module), public?(module) do
      {Atom.to_string(module), exports(module)}
    end
  end

  # It has no documentation, yet programs call it.
  defp public?(Code.Typespec), do: true
  defp public?(module), do: not (elixir?(module) and match?({_, _, _, _, :hidden, _, _}, Code.fetch_docs(module)))
  defp elixir?(module), do: function_exported?(module, :__info__, 1)

  defp exports(module) do
    cond do
      elixir?(module) -> documented_first(module, module.__info__(:functions) ++ module.__info__(:macros))
      module in @listed_erlang -> names(module.module_info(:exports) -- [module_info: 0, module_info: 1])
      true -> "*"
    end
  end

  defp documented_first(module, exports) do
    docs = with {:docs_v1, _, _, _, _, _, docs} <- Code.fetch_docs(module), do: docs, else: (_ -> [])

    documented =
      for {{kind, name, arity}, _, _, %{}, meta} <- docs,
          kind in [:function, :macro] and not is_map_key(meta, :deprecated),
          missing <- 0..Map.get(meta, :defaults, 0),
          do: {name, arity - missing}

    {shown, others} = Enum.split_with(exports, &(&1 in documented))
    "#{names(shown)} | #{names(others)}"
  end

  defp names(pairs), do: pairs |> Enum.sort() |> Enum.map_join(" ", fn {name, arity} -> "#{name}/#{arity}" end)
end

Catalog.entries() |> Map.new() |> JSON.encode!() |> IO.puts()
