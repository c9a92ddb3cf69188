interface FilterProps {
  readonly label: string;
  readonly text: string;
  readonly onChange: (text: string) => void;
}

/** Whether `text` has every word of the filter. */
export const matches = (filter: string, text: string): boolean =>
  filter
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.toLowerCase().includes(word));

export function Filter({ label, text, onChange }: FilterProps) {
  return (
    <input
      className="field"
      type="search"
      aria-label={label}
      placeholder={label}
      value={text}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
