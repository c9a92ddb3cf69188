import { announceWhenReplaced } from "./drawn";
import { glimpse } from "./glimpse";
import "./markdown.css";

/** Holds a text's place until it is formatted. */
export function Waiting({ source }: { readonly source: string }) {
  return (
    <p ref={announceWhenReplaced} className="markdown markdown-loading">
      {glimpse(source)}
    </p>
  );
}
