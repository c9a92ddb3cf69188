# Prints the code points beyond ASCII that this Elixir takes in a name, for src/engine/syntax/name-ranges.ts.
takes? = fn code ->
  code > 127 and code not in 0xD800..0xDFFF and
    match?({:ok, name} when is_atom(name), Code.string_to_quoted(<<":_", code::utf8>>, emit_warnings: false))
end

0..0x3FFFF
|> Enum.chunk_by(takes?)
|> Enum.drop(-1)
|> Enum.map_join(fn run ->
  count = length(run)
  if count < 36, do: Integer.to_string(count, 36), else: "(#{Integer.to_string(count, 36)})"
end)
|> String.downcase()
|> IO.puts()
