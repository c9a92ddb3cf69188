// A transcript is an iex session: `iex> input`, continued by `...> ` lines, then what was printed and the
// value, or `** (Kind) first sentence`. A line that starts with `# ` before an input is a comment.

/** Its entries, each with the comments above it, its source and the expected answer. */
export function parseTranscript(text) {
  const entries = [];
  for (const chunk of text.split(/^(?=(?:# .*\n)*iex> )/m).reduce(rejoinComments, [])) {
    const [, comments, input, answer] =
      chunk.match(/^((?:# .*\n)*)(iex> .*\n?(?:\.\.\.>.*\n?)*)([^]*)/) ?? [];
    if (input)
      entries.push({
        comments,
        source: input.replace(/^(iex|\.\.\.)> ?/gm, "").replace(/\n$/, ""),
        answer: answer.trimEnd(),
      });
  }
  return entries;
}

function rejoinComments(chunks, chunk) {
  if (chunks.length > 0 && /^(# .*\n)+$/.test(chunks.at(-1))) chunks.push(chunks.pop() + chunk);
  else chunks.push(chunk);
  return chunks;
}

export const formatTranscript = (entries) =>
  entries
    .map(({ comments, source, answer }, index) => {
      const input = source
        .split("\n")
        .map((line, number) => `${number ? "...>" : "iex>"}${line && ` ${line}`}`);
      return `${comments && index ? "\n" : ""}${comments}${input.join("\n")}\n${answer && `${answer}\n`}`;
    })
    .join("");

/** A result of the batch protocol as a transcript shows it, less what differs from run to run. */
export function answerOf({ output, value, error }) {
  const result = error ? `** (${error.kind}) ${error.message.split(/\.?\n|\.(?: |$)/)[0]}` : value;
  const text = output + result.replace(/^\{:module, ([^,]+),[^]*/, "{:module, $1, ...}");
  const stable = text
    .replace(/#(PID|Reference|Function|Port)<[^>]*>/g, "#$1<>")
    .replace(/counter:\s+(-?\d+|\{[^}]*\})/g, "counter: N");
  // Where the lines break depends on how long the blanked parts were.
  const unbroken =
    stable === text
      ? text
      : stable
          .replace(/([[{])\n */g, "$1")
          .replace(/\n *([\]}])/g, "$1")
          .replace(/([,:])\n +/g, "$1 ");
  return unbroken.trimEnd();
}
