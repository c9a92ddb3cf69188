import type { Ref } from "react";

interface FilePickerProps {
  /** Click it to show the browser's picker. */
  readonly ref: Ref<HTMLInputElement>;
  readonly multiple?: boolean;
  readonly onPick: (files: File[]) => unknown;
}

/** No `accept`: iOS greys out files whose extension it does not know. */
export function FilePicker({ onPick, ...input }: FilePickerProps) {
  return (
    <input
      {...input}
      type="file"
      hidden
      onChange={({ target }) => {
        if (target.files?.length) onPick([...target.files]);
        // Else picking the same file again would be no change.
        target.value = "";
      }}
    />
  );
}
