import { z } from "zod";
import type { Database, Reader } from "@/lib/platform/database.ts";
import { countAttempt, isRepeat, type Limit, requireAttemptsLeft } from "@/lib/staff/throttle.ts";
import { type GiftCard, noSuchCard, requireUsable } from "./card.ts";
import { codeSchema, hashOf } from "./codes.ts";
import { getCard } from "./read_cards.ts";

const WRONG_GUESSES = { attempts: 20, minutes: 15 };

export const lookUpSchema = z.object({ code: codeSchema });

/** Those that exist, in no order. */
export function findCards(sql: Reader, codes: string[]): Promise<GiftCard[]> {
  return sql<GiftCard[]>`select * from gift_cards where code_hash = any(${codes.map(hashOf)}::text[])`;
}

/**
 * Every code from the public comes through here first. Only wrong ones are counted, so that a crowd behind one
 * address can spend its cards. Past the limit a right one is refused too, or the limit would hide nothing.
 */
export async function screenCodes(db: Database, client: string, codes: string[] = []): Promise<GiftCard[]> {
  if (codes.length === 0) return [];
  const limit: Limit = { key: `gift card ${client}`, ...WRONG_GUESSES };
  const cards = await findCards(db.sql, codes);
  await requireAttemptsLeft(db, limit);
  const hashes = [...new Set(codes.map(hashOf))];
  if (cards.length < hashes.length) {
    // A checkout sends its field again with every change, and the same guess teaches nothing new.
    if (!await isRepeat(db, `${limit.key} ${hashes}`, limit.minutes)) await countAttempt(db, [limit]);
    requireUsable(undefined);
  }
  return cards;
}

export async function lookUpBalance(db: Database, client: string, code: string): Promise<GiftCard> {
  return requireUsable((await screenCodes(db, client, [code]))[0]);
}

/** By its code or its number, whatever has become of it. */
export async function findCardForStaff(sql: Reader, typed: string): Promise<GiftCard> {
  if (/^\s*\d{1,9}\s*$/.test(typed)) return await getCard(sql, Number(typed));
  const [card] = await findCards(sql, [typed]);
  if (!card) throw noSuchCard();
  return card;
}
