import { announceWhenReplaced } from "./drawn";
import "./markdown.css";

const SHOWN_LENGTH = 5000;

/** Holds a text's place until it is formatted. */
export function Waiting({ source }: { readonly source: string }) {
  return (
    <p ref={announceWhenReplaced} className="markdown markdown-loading">
      {source.slice(0, SHOWN_LENGTH)}
    </p>
  );
}
