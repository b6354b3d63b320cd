// How staff find a person by name, among orders and at the door.
import type { PendingQuery, Row } from "postgres";
import type { Reader } from "./database.ts";

const MAX_WORDS = 8;

/** Words that a name must all contain. An apostrophe counts for nothing, and most other marks part them. */
export function readNameWords(typed: string): string[] {
  const words = typed.replace(/['’‘`´ʼʻ]/g, "").match(/[\p{L}\p{M}\p{N}%_]+/gu) ?? [];
  return typed.includes("@") ? [] : words.filter((word) => /[\p{L}\p{N}]/u.test(word)).slice(0, MAX_WORDS);
}

/** The condition that each word is in `spellings`, a column made by the SQL function `name_spellings`. */
export function nameHasWords(
  sql: Reader,
  spellings: PendingQuery<Row[]>,
  words: string[],
): PendingQuery<Row[]> {
  const literal = words.map((word) => word.replace(/[%_]/g, "\\$&"));
  return sql`${spellings} like all (array(select '%' || plain_name(word) || '%' from unnest(${literal}::text[]) as word))`;
}
