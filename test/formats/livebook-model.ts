// A model of Livebook's importer, written from its rules and sharing no code with our reader. It is strict:
// it throws at all that Livebook crashes on, warns about, or would not have written itself. Where its rules
// are silent, it takes for a heading whatever CommonMark does.

const LANGUAGES = ["elixir", "erlang", "python", "pyproject.toml"];
const VOID = "area base br col embed hr img input link meta param source track wbr".split(" ");

function fail(reason) {
  throw new Error(reason);
}

const blank = (line) => line.trim() === "";
const depth = (line) => line.match(/^[ \t]*/)[0].replaceAll("\t", "    ").length;
const opener = (line) => line.match(/^( {0,3})(`{3,})([^`]*)$/) ?? line.match(/^( {0,3})(~{3,})([^]*)$/);
const bullet = (line) =>
  !/^[ \t]*([-*_])([ \t]*\1){2,}[ \t]*$/.test(line) &&
  line.match(/^ {0,3}([-*+]|\d+[.)])( {1,4}(?=\S)|[ \t])/);
const tagOf = (line) => line.match(/^<([a-zA-Z][\w-]*)(?:\/|\s[^>]*)?>/);
const isHeading = (line) => /^#{1,6}[ \t]+\S/.test(line);
const isComment = (line) => /^ {0,3}<!--/.test(line);

/** Takes lines off the front, up to and with the first that `isLast`. */
function takeThrough(lines, isLast, what) {
  const end = lines.findIndex(isLast);
  return end < 0 ? fail(`Unclosed ${what}`) : lines.splice(0, end + 1);
}

function takeFence(lines) {
  const [, , mark, info] = opener(lines.shift());
  const body = takeThrough(lines, (line) => depth(line) < 4 && line.trim() === mark, "fence");
  return { type: "fence", info: info.trim(), source: body.slice(0, -1).join("\n") };
}

function takeHtml(lines) {
  const stack = [];
  do {
    if (lines.length === 0) fail(`Unclosed <${stack.at(-1)}>`);
    if (opener(lines[0])?.[1] === "") {
      takeFence(lines);
      continue;
    }
    const line = lines.shift();
    const [tag, name] = tagOf(line) ?? [];
    if (tag && !VOID.includes(name) && !tag.endsWith("/>") && !line.includes(`</${name}>`)) stack.push(name);
    if (depth(line) < 4 && line.trimStart().startsWith(`</${stack.at(-1)}>`)) stack.pop();
  } while (stack.length > 0);
  return { type: "prose" };
}

/** An item has what is indented to its text and, until the first blank line, all but the start of another block. */
function takeListItem(lines) {
  const width = bullet(lines[0])[0].length;
  let [isFirst, isUnderItem] = [true, true];
  while (lines.length > 0) {
    const [line] = lines;
    const isInside = isFirst || depth(line) >= width;
    const interrupts =
      isHeading(line) || isComment(line) || tagOf(line) || bullet(line) || /^ *-{3,}\s*$/.test(line);
    if (!blank(line) && !isInside && (!isUnderItem || interrupts)) break;
    lines.shift();
    const inner = bullet(line.trimStart());
    isUnderItem = !blank(line) && (isUnderItem || Boolean(inner));
    isFirst = false;
    const mark = opener(line.trimStart().slice(inner?.[0]?.length ?? 0))?.[2];
    if (!mark) continue;
    const closes = (each) => each.trim() === mark;
    const leavesItem = (each, index) =>
      blank(each) && lines[index + 1]?.trim() && depth(lines[index + 1]) < width;
    const end = lines.findIndex((each, index) => closes(each) || (isInside && leavesItem(each, index)));
    if (end < 0 && !isInside) fail("Unclosed fence under a list item");
    lines.splice(0, end < 0 ? lines.length : end + Number(closes(lines[end])));
  }
  return { type: "prose" };
}

const sorted = (value) =>
  value?.constructor === Object
    ? Object.fromEntries(
        Object.keys(value)
          .sort()
          .map((key) => [key, sorted(value[key])]),
      )
    : (value?.map?.(sorted) ?? value);

function takeComment(lines) {
  const text = takeThrough(lines, (line) => line.includes("-->"), "comment").join("\n");
  if (!/^\s*<!--\s*livebook:/.test(text)) return { type: "comment" };
  const json = text.match(/^<!-- livebook:([^\n]*) -->$/)?.[1] ?? fail(`Not in Livebook's form: ${text}`);
  const keys = JSON.parse(json);
  if (JSON.stringify(JSON.parse(json)) !== JSON.stringify(sorted(keys))) fail(`Unsorted keys: ${text}`);
  if (lines[0] !== "") fail(`No blank line after ${text}`);
  if ("stamp" in keys || keys.livebook_object === "cell_input") fail(`Stale: ${text}`);
  const marker = json.match(/^\{"(force_markdown|break_markdown|output)":true\}$/)?.[1];
  return marker ? { type: marker } : { type: "metadata", keys };
}

function blocksOf(text) {
  const lines = text.split("\n");
  const blocks = [];
  let isInParagraph = false;
  while (lines.length > 0) {
    const [line] = lines;
    const heading = line.match(/^ {0,3}(#{1,6})(?:[ \t]+([^]*))?$/);
    const underline = isInParagraph && line.match(/^ {0,3}(=+|-+)[ \t]*$/);
    isInParagraph = false;
    if (underline) fail(`An underlined heading: ${line}`);
    else if (blank(line)) lines.shift();
    else if (heading) {
      lines.shift();
      const name = (heading[2] ?? "")
        .trim()
        .replace(/[ \t]#+$/, "")
        .trim();
      if (heading[1].length < 3 && name === "") fail("A heading without a name");
      blocks.push({ type: { 1: "title", 2: "section" }[heading[1].length] ?? "prose", name });
    } else if (opener(line)) blocks.push(takeFence(lines));
    else if (isComment(line)) blocks.push(takeComment(lines));
    else if (tagOf(line)) blocks.push(takeHtml(lines));
    else if (bullet(line)) blocks.push(takeListItem(lines));
    else {
      lines.shift();
      blocks.push({ type: "prose" });
      isInParagraph = true;
    }
  }
  return blocks;
}

/** `{title, metadata, setup, sections}`. A section has `name`, `metadata` and `cells`; prose is `{language: "markdown"}`. */
export function importAsLivebook(text) {
  const blocks = blocksOf(text);
  if (blocks.filter(({ type }) => type === "title").length !== 1) fail("Not exactly one title");
  while (blocks[0].type === "comment") blocks.shift();
  const notebook = { sections: [{ name: "Section", metadata: {}, cells: [] }] };
  const isCell = (block) => block?.type === "fence" && LANGUAGES.includes(block.info);
  let startsProse = false;
  while (blocks.length > 0) {
    const { cells } = notebook.sections.at(-1);
    const followsProse = cells.at(-1)?.language === "markdown";
    const metadata = blocks[0].type === "metadata" ? blocks.shift().keys : undefined;
    const block = blocks.shift() ?? fail("A dangling comment");
    const isOwner = isCell(block) || block.type === "title" || block.type === "section";
    if (metadata && !isOwner) fail(`Metadata above ${block.type}`);
    if (startsProse && (isOwner || block.type === "break_markdown"))
      fail("break_markdown adds an empty cell");
    if (!notebook.title && block.type !== "title") fail("A late title");
    if (block.type === "output" || (block.info === "output" && cells.length > 0 && !followsProse))
      fail("A saved output");
    if (block.type === "force_markdown" && blocks.shift()?.type !== "fence")
      fail("force_markdown above no fence");

    if (block.type === "title") Object.assign(notebook, { title: block.name, metadata: metadata ?? {} });
    else if (block.type === "section")
      notebook.sections.push({ name: block.name, metadata: metadata ?? {}, cells: [] });
    else if (isCell(block))
      cells.push({ language: block.info, source: block.source, metadata: metadata ?? {} });
    else if (block.type === "break_markdown" && !followsProse) fail("break_markdown below no prose");
    else if (block.type === "break_markdown" || !followsProse) cells.push({ language: "markdown" });
    startsProse = block.type === "break_markdown";
  }
  if (startsProse) fail("break_markdown adds an empty cell");

  const above = notebook.sections[0].cells.map((cell) => cell.language).join();
  notebook.setup = ["", "elixir", "elixir,pyproject.toml"].includes(above)
    ? notebook.sections.shift().cells
    : [];
  notebook.sections.forEach(({ metadata: { branch_parent_index: parent } }, index) => {
    const isValid =
      parent >= 0 && parent < index && !("branch_parent_index" in notebook.sections[parent].metadata);
    if (parent !== undefined && !isValid) fail(`Section ${index} cannot branch from ${parent}`);
  });
  return notebook;
}
