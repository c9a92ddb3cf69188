const MAX_ELEMENTS = 5000;
const MAX_COSTLY = 1000;
const COSTLY = "[style],[colspan],[rowspan],img,details";
const MAX_ATTRIBUTES_LENGTH = 1_000_000;
const MAX_DEPTH = 60;
const TOO_DEEP = `body${">*".repeat(MAX_DEPTH + 1)}`;
const MAX_MILLISECONDS = 1000;
const PIECE_LENGTH = 1000;

function hasLongAttributes(body: HTMLElement): boolean {
  let room = MAX_ATTRIBUTES_LENGTH;
  for (const element of body.querySelectorAll("*"))
    // Through the prototype, since a form's fields stand in for its members.
    for (const { value } of Reflect.get(Element.prototype, "attributes", element))
      if ((room -= value.length + 20) < 0) return true;
  return false;
}

/**
 * Parses HTML in a document that loads and runs nothing. It is fed and checked in pieces, since the browser mends
 * unclosed tags by copying them, and so can make millions of elements of a few thousand.
 */
export function readHtml(html: string): HTMLElement {
  const inert = document.implementation.createHTMLDocument();
  // Taken now, before `<img name="write">` can stand in for them.
  const [write, close] = [inert.write.bind(inert), inert.close.bind(inert)];
  write("<!doctype html><body>");
  const { body } = inert;
  const tooLarge = new Error("it has too many parts");
  const deadline = performance.now() + MAX_MILLISECONDS;
  // A template would hide its content from the checks.
  const text = html.replace(/<(\/?)template/gi, "<$1x-template");
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    if (performance.now() > deadline) throw tooLarge;
    write(text.slice(start, start + PIECE_LENGTH));
    if (body.querySelector(TOO_DEEP)) throw new Error("it is nested too deeply");
    if (body.getElementsByTagName("*")[MAX_ELEMENTS]) throw tooLarge;
  }
  close();
  if (body.querySelectorAll(COSTLY)[MAX_COSTLY] || hasLongAttributes(body)) throw tooLarge;
  return body;
}
