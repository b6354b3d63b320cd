import { createHmac, hash } from "node:crypto";
import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { randomSecret } from "@/lib/platform/secrets.ts";
import type { GiftCard } from "./card.ts";

/** Crockford's base 32, which has no letters that look like digits. */
const DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
/** 80 bits. */
const CODE_LENGTH = 16;
const KEY_NAME = "gift card key";
const MAX_CARDS = 10;

export const codeSchema = z.string(rule("Enter the gift card's code."))
  .max(100, rule("This is too long for a gift card's code."))
  .describe("In any case and spacing");

export const codesSchema = z.array(codeSchema)
  .max(MAX_CARDS, rule("Use at most {limit} gift cards at once.", { limit: MAX_CARDS }));

/** The same however the code was typed. */
export function hashOf(code: string): string {
  return hash("sha256", plain(code));
}

/** The codes in a form's one field. Spaces may be inside a code or between two, so its length tells which. */
export function typedCodes(text = ""): string[] {
  return text.split(/[,;]/).map(plain).filter(Boolean).flatMap((run) =>
    run.length % CODE_LENGTH === 0 ? pieces(run, CODE_LENGTH) : [run]
  );
}

/** Such as 7KQ2-M9XD-41TB-ZH6W. */
export async function codeOf(sql: Reader, { seed }: Pick<GiftCard, "seed">): Promise<string> {
  const [{ value }] = await sql<{ value: string }[]>`select value from secrets where name = ${KEY_NAME}`;
  const bytes = createHmac("sha256", value).update(seed).digest().subarray(0, CODE_LENGTH);
  return pieces(Array.from(bytes, (byte) => DIGITS[byte % DIGITS.length]).join(""), 4).join("-");
}

/** What is stored of a code that nobody has had. */
export async function newCode(tx: Tx): Promise<Pick<GiftCard, "seed" | "codeHash">> {
  await tx`insert into secrets (name, value) values (${KEY_NAME}, ${randomSecret()}) on conflict do nothing`;
  const seed = crypto.randomUUID();
  return { seed, codeHash: hashOf(await codeOf(tx, { seed })) };
}

function plain(code: string): string {
  return code.normalize("NFKC").toUpperCase().replace(/[^\p{L}\p{N}]/gu, "").replaceAll("O", "0")
    .replace(/[IL]/g, "1");
}

function pieces(text: string, length: number): string[] {
  return Array.from({ length: text.length / length }, (_, at) => text.slice(at * length, (at + 1) * length));
}
