# Prints src/engine/runtime/catalog.json: the names that real Elixir has. Run it with Elixir 1.20.
defmodule Catalog do
  @apps ~w(elixir ex_unit iex logger mix eex stdlib kernel erts crypto)a
  # The front doors of further applications, which lessons call.
  @others ~w(compile cover dbg eprof fprof httpc httpd httpd_util inets mnesia public_key ssl)a
  @listed_erlang ~w(erlang lists maps math rand binary unicode queue io io_lib timer ets sys calendar string)a

  def entries do
    Enum.each(@apps, &Application.load/1)

    modules = Enum.flat_map(@apps, &(Application.spec(&1, :modules) || []))

    for module <- modules ++ @others, Code.ensure_loaded?(module), listed?(module) do
      {Atom.to_string(module), exports(module)}
    end
  end

  # Programs call hidden modules too, but not those of Mix, nor the implementations of protocols.
  defp listed?(module) do
    not hidden?(module) or not (function_exported?(module, :__impl__, 1) or inspect(module) =~ ~r/^Mix\./)
  end

  # It has no documentation, yet counts as public.
  defp hidden?(Code.Typespec), do: false
  defp hidden?(module), do: elixir?(module) and match?({_, _, _, _, :hidden, _, _}, Code.fetch_docs(module))
  defp elixir?(module), do: function_exported?(module, :__info__, 1)

  defp exports(module) do
    cond do
      elixir?(module) -> documented_first(module, elixir_exports(module))
      module in @listed_erlang -> names(module.module_info(:exports) -- [module_info: 0, module_info: 1])
      true -> "*"
    end
  end

  defp elixir_exports(module) do
    reflection = if function_exported?(module, :behaviour_info, 1), do: [behaviour_info: 1], else: []
    module.__info__(:functions) ++ module.__info__(:macros) ++ reflection
  end

  defp documented_first(module, exports) do
    docs = with {:docs_v1, _, _, _, _, _, docs} <- Code.fetch_docs(module), do: docs, else: (_ -> [])

    documented =
      for {{kind, name, arity}, _, _, %{}, meta} <- docs,
          kind in [:function, :macro] and not is_map_key(meta, :deprecated),
          missing <- 0..Map.get(meta, :defaults, 0),
          do: {name, arity - missing}

    {shown, others} = Enum.split_with(exports, &(&1 in documented and not hidden?(module)))
    "#{names(shown)} | #{names(others)}"
  end

  defp names(pairs), do: pairs |> Enum.sort() |> Enum.map_join(" ", fn {name, arity} -> "#{name}/#{arity}" end)
end

Catalog.entries() |> Map.new() |> JSON.encode!() |> IO.puts()
