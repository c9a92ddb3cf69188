/** Held here, since a picker whose input is collected never answers. */
let input: HTMLInputElement | undefined;

/** No `accept`: iOS greys out files whose extension it does not know. */
export function pickFiles(
  options: { multiple?: true; webkitdirectory?: true },
  onPick: (files: File[]) => unknown,
): void {
  input = Object.assign(document.createElement("input"), { type: "file", ...options });
  input.onchange = () => input?.files?.length && onPick([...input.files]);
  input.click();
}
