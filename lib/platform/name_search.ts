// How staff find a person by name, among orders and at the door. Migration 021 has the spellings.
import type { PendingQuery, Row } from "postgres";
import type { Reader } from "./database.ts";

const MAX_WORDS = 8;

/** Words that a name must all contain. An apostrophe counts for nothing, and other punctuation parts them. */
export function readNameWords(typed: string): string[] {
  const words = typed.replace(/['’‘`´ʼʻ]/g, "").match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return typed.includes("@") ? [] : words.slice(0, MAX_WORDS);
}

/**
 * The condition that one of the name's spellings holds each word. It may be put to every order, so the spellings
 * are made only of names that have the words' letters in the right order.
 */
export function nameHasWords(sql: Reader, name: PendingQuery<Row[]>, words: string[]): PendingQuery<Row[]> {
  const each = sql`from unnest(${words}::text[]) as word`;
  return sql`(
    plain_name(${name}) like all (array(
      select regexp_replace(without_digraphs(plain_name(word)), '', '%', 'g') ${each}))
    and name_spellings(${name}) like all (array(select '%' || plain_name(word) || '%' ${each})))`;
}
