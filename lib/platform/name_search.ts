// How staff find a person by name, among orders and at the door.
import type { PendingQuery, Row } from "postgres";
import type { Reader } from "./database.ts";

const MAX_WORDS = 8;

/** Words that a name must all contain. An apostrophe counts for nothing, and other punctuation parts them. */
export function readNameWords(typed: string): string[] {
  const words = typed.replace(/['’‘`´ʼʻ]/g, "").match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return typed.includes("@") ? [] : words.slice(0, MAX_WORDS);
}

/** The condition that each word is in `spellings`, a column made by the SQL function `name_spellings`. */
export function nameHasWords(
  sql: Reader,
  spellings: PendingQuery<Row[]>,
  words: string[],
): PendingQuery<Row[]> {
  return sql`${spellings} like all (array(select '%' || plain_name(word) || '%' from unnest(${words}::text[]) as word))`;
}
