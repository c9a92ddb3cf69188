import { type Fields, listOf, text } from "../../../reading/fields";
import { isObsolete, metadataIn, ownerOf } from "../livebook-metadata";

/** Version 1 kept Livebook's comments unread, in `foreignComments` of the notebook and of each cell. */
export function migrateComments(document: Fields): Fields {
  if (document.foreignComments === undefined) return document;
  const written = listOf(text)(document.foreignComments, "foreignComments");
  const comments = written.filter((comment) => !ownerOf(comment));
  const entries = written.filter(ownerOf).flatMap((comment, index) => {
    // Livebook ignores a key that it does not know, so a damaged comment is safe in one.
    const metadata = metadataIn(comment) ?? { [`unread_comment_${index + 1}`]: comment };
    return isObsolete(metadata) ? [] : Object.entries(metadata);
  });
  return { ...document, livebook: Object.fromEntries(entries), ...(comments.length > 0 && { comments }) };
}
