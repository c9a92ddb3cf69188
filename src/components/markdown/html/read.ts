const MAX_ELEMENTS = 5000;
const MAX_COSTLY = 1000;
const COSTLY = "[style],[colspan],[rowspan],img,details";
const MAX_ATTRIBUTES_LENGTH = 1_000_000;
const MAX_DEPTH = 60;
const MAX_MILLISECONDS = 500;
const PIECE_LENGTH = 200;

function isTooLarge(body: HTMLElement): boolean {
  const elements = body.querySelectorAll("*");
  if (elements[MAX_ELEMENTS] || body.querySelectorAll(COSTLY)[MAX_COSTLY]) return true;
  let room = MAX_ATTRIBUTES_LENGTH;
  // Through the prototype, since a form's fields stand in for its members.
  for (const element of elements)
    for (const { value } of Reflect.get(Element.prototype, "attributes", element))
      if ((room -= value.length + 20) < 0) return true;
  return false;
}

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
  if (read < html.length || isTooLarge(body)) throw new Error("it has too many parts");
  if (body.querySelector(`body${">*".repeat(MAX_DEPTH + 1)}`)) throw new Error("it is nested too deeply");
  return body;
}
