const MAX_ELEMENTS = 10_000;
const MAX_DEPTH = 60;
const MAX_MILLISECONDS = 500;
const PIECE_LENGTH = 200;

/**
 * Parses HTML in a document that loads and runs nothing. It is fed in pieces, against the clock, since the browser
 * mends unclosed tags by copying them, and so can make millions of elements of a few thousand.
 */
export function readHtml(html: string): HTMLElement {
  const inert = document.implementation.createHTMLDocument();
  // Taken now, before `<img name="write">` can stand in for them.
  const [write, close] = [inert.write.bind(inert), inert.close.bind(inert)];
  write("<!doctype html><body>");
  const { body } = inert;
  const deadline = performance.now() + MAX_MILLISECONDS;
  let read = 0;
  while (read < html.length && performance.now() < deadline) write(html.slice(read, (read += PIECE_LENGTH)));
  close();
  if (read < html.length || body.getElementsByTagName("*")[MAX_ELEMENTS])
    throw new Error("it has too many parts");
  if (body.querySelector(`body${">*".repeat(MAX_DEPTH + 1)}`)) throw new Error("it is nested too deeply");
  return body;
}
