import { type Mark, segments } from "./segments";

export function MarkedText({ text, marks }: { text: string; marks: readonly Mark[] }) {
  return segments(text, marks).map((segment, index) =>
    segment.marks.length === 0 ? (
      segment.text
    ) : (
      <span
        key={index}
        className={segment.marks.map((mark) => mark.className).join(" ")}
        title={segment.marks.find((mark) => mark.title)?.title}
        data-badge={segment.marks.find((mark) => mark.badge && mark.to === segment.to)?.badge}
      >
        {segment.text}
      </span>
    ),
  );
}
