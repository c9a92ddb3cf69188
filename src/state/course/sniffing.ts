const SNIFFED_BYTES = 64 * 1024;

const startOf = (file: Blob): Promise<string> =>
  file
    .slice(0, SNIFFED_BYTES)
    .text()
    .catch(() => "");

/** By its name, also with the `.txt` that Notepad adds. Where that says nothing, by its fences and markers. */
export async function looksLikeNotebook(name: string, file: Blob): Promise<boolean> {
  if (/\.(livemd|md|markdown|exs?)(\.txt)?$/i.test(name)) return true;
  return /^(`{3,}elixir\r?$|<!-- (livebook|blue):|# blue:notebook )/m.test(await startOf(file));
}

export const isWebPage = async (file: Blob): Promise<boolean> =>
  /^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)?<(!doctype\s+html|html|head|body)[\s>]/i.test(await startOf(file));
