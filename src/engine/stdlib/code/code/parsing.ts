// From source text to quoted code.

import { library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import type { Comment } from "../../../syntax";
import { OK, type Term, Tuple, atomMap, binary, list, tuple } from "../../../term";
import { sourceText } from "./options";
import { type Quoted, failureTuple, quotedOrFailure, quotedOrRaise } from "./parser-options";

const { def } = library("Code");

const commentMap = (comment: Comment): Term =>
  atomMap({
    text: binary(comment.text),
    line: comment.line,
    column: comment.column,
    previous_eol_count: comment.previousEolCount,
    next_eol_count: comment.nextEolCount,
  });

for (const withComments of [false, true]) {
  const name = withComments ? "string_to_quoted_with_comments" : "string_to_quoted";
  const outcome = withComments ? "quoted code and comments" : "quoted code";
  const results = ({ ast, comments }: Quoted): Term[] =>
    withComments ? [ast, list(comments.map(commentMap))] : [ast];

  def(
    `${name}(string, opts \\\\ [])`,
    [is.term, is.options],
    `Parses source text into ${outcome}, or gives an error tuple.`,
    function* (source, given) {
      const result = yield* quotedOrFailure(yield* sourceText(source), given, { strict: true });
      return "ast" in result ? tuple(OK, ...results(result)) : failureTuple(result);
    },
  );

  def(
    `${name}!(string, opts \\\\ [])`,
    [is.term, is.options],
    `Parses source text into ${outcome}, or raises a syntax error.`,
    function* (source, given) {
      const result = yield* quotedOrRaise(yield* sourceText(source), given);
      return withComments ? new Tuple(results(result)) : result.ast;
    },
  );
}
