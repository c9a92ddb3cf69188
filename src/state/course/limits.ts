import { FormatError } from "../../reading/fields";

const MAX_FILES = 5000;
const MAX_BYTES = 100 * 2 ** 20;

export const LIMITS = "5,000 files and 100 MB";

/** Gives a function to call with each file's size before it is read, which throws past a limit. */
export function fileCounter(): (size: number) => void {
  let [files, bytes] = [0, 0];
  return (size) => {
    if (++files > MAX_FILES) throw new FormatError("It comes to more than the limit of 5,000 files.");
    if ((bytes += size) > MAX_BYTES)
      throw new FormatError("Its files come to more than the limit of 100 MB.");
  };
}
