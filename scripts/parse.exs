# Real Elixir's side of scripts/compare-parser.js. Reads one JSON object a line, {"source", "options"}, and
# prints one JSON string a line: the warnings, the tree, or the error's kind, position and first sentence.
defmodule Answer do
  def to(%{"source" => source, "options" => %{"warnings" => true}}) do
    {_result, warnings} = Code.with_diagnostics(fn -> Code.string_to_quoted(source) end)

    Enum.map_join(warnings, "\n", fn
      %{position: {line, column}, message: message} -> "#{line}:#{column} #{headline(message)}"
      %{position: line, message: message} -> "#{line}: #{headline(message)}"
    end)
  rescue
    _error -> "crash"
  end

  def to(%{"source" => source, "options" => options}) do
    settings = [columns: !!options["columns"], token_metadata: !!options["tokenMetadata"], emit_warnings: false]
    formatting = [literal_encoder: &{:ok, {:__block__, &2, [&1]}}, unescape: false]
    tree = Code.string_to_quoted!(source, if(options["literals"], do: formatting ++ settings, else: settings))
    tree = if options["bare"], do: Macro.prewalk(tree, &Macro.update_meta(&1, fn _ -> [] end)), else: tree
    IO.iodata_to_binary(notation(tree))
  rescue
    error in MismatchedDelimiterError -> failure(error, "#{error.end_line}:#{error.end_column}")
    error in TokenMissingError -> failure(error, "#{error.line}:#{error.column}#{error.end_column && "-#{error.end_column}"}")
    error in SyntaxError -> failure(error, "#{error.line}:#{error.column}")
    _other -> "crash"
  end

  defp failure(%kind{description: description}, position), do: "#{inspect(kind)} #{position} #{headline(description)}"

  defp headline(message), do: message |> String.replace_invalid() |> String.split(~r/\.?\n|\.( |$)/) |> hd() |> String.trim()

  defp notation(term) when is_atom(term), do: [?:, escaped(Atom.to_string(term))]
  defp notation(term) when is_binary(term), do: [?", escaped(term), ?"]
  defp notation(term) when is_integer(term), do: Integer.to_string(term)
  defp notation(term) when is_float(term), do: [?f, Base.encode16(<<term::float-little>>, case: :lower)]
  defp notation(term) when is_tuple(term), do: [?{, items(Tuple.to_list(term)), ?}]
  defp notation(term) when is_list(term), do: [?[, items(term), ?]]

  defp items(terms), do: Enum.map_intersperse(terms, ?\s, &notation/1)
  defp escaped(bytes), do: URI.encode(bytes, &(&1 in ?!..?~ and &1 not in ~c(%")))
end

for line <- IO.stream(), do: line |> JSON.decode!() |> Answer.to() |> JSON.encode!() |> IO.puts()
