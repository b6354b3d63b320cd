// Whether a customer wants news, and the record of how that came about.
import { z } from "zod";
import { msg, rule } from "@/lib/i18n/message.ts";
import type { Database, Reader, Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import type { Customer } from "./customer.ts";

export const CONSENT_ACTS = ["agreed", "withdrew", "asked"] as const;
export const CONSENT_SOURCES = [
  "checkout",
  "box_office",
  "import",
  "link",
  "staff",
  "erased_record",
] as const;

export const answerSchema = z.object({ marketing: z.boolean(rule("Give true or false.")) });

/** A row of `consents`. */
export interface Consent {
  /** "asked": they said yes after a withdrawal, which only a mailed link undoes. */
  act: typeof CONSENT_ACTS[number];
  source: typeof CONSENT_SOURCES[number];
  /** An order's reference, a member of staff, or what an imported file says. */
  detail: string;
  wording: string;
  email: string;
  /** Null if an imported file did not say. */
  at: Date | null;
  recordedAt: Date;
}

export function isOnList({ news, email }: Customer): boolean {
  return news === "agreed" && email !== "";
}

export function withdrawalLink({ BASE_URL }: { BASE_URL: string }, { linkKey }: Customer): string {
  return `${BASE_URL}/news/${linkKey}`;
}

/** The latest first. */
export function listConsents(sql: Reader, id: number): Promise<Consent[]> {
  return sql<Consent[]>`
    select act, source, detail, wording, email, at, recorded_at from consents
    where customer_id = ${id} order by coalesce(at, recorded_at) desc, id desc`;
}

/** The caller has locked the customer. A withdrawal ends the links that were mailed before it. */
export async function recordConsent(
  tx: Tx,
  { id, email }: Customer,
  { act, source, detail = "", wording = "" }: Partial<Consent> & {
    act: "agreed" | "withdrew";
    source: string;
  },
): Promise<void> {
  await tx`update customers set news = ${act === "agreed" ? "agreed" : "withdrawn"} where id = ${id}`;
  await tx`
    insert into consents (customer_id, act, source, detail, wording, email, at)
    values (${id}, ${act}, ${source}, ${detail}, ${wording}, ${email}, clock_timestamp())`;
  if (act === "withdrew") await tx`delete from rejoin_links where customer_id = ${id}`;
}

/** Whose withdrawal link this is. */
export async function customerOfLink(sql: Reader, key: string, { lock = false } = {}): Promise<Customer> {
  // A record that is merged while this waits for it is found the second time, under its new id.
  for (let tries = isUuid(key) ? 2 : 0; tries > 0; tries--) {
    const [customer] = await sql<Customer[]>`
      select * from customers
      where link_key = ${key} or id = (select customer_id from customer_keys where kind = 'link' and key = ${key})
      ${lock ? sql`for no key update` : sql``}`;
    if (customer) return customer;
  }
  throw notFound(msg("This link belongs to nobody on our mailing list. Check that you have all of it."));
}

/** A repeat changes nothing. */
export function withdraw(db: Database, key: string): Promise<void> {
  return db.transaction({ idempotent: true }, async (tx) => {
    const customer = await customerOfLink(tx, key, { lock: true });
    if (customer.news !== "withdrawn") await recordConsent(tx, customer, { act: "withdrew", source: "link" });
  });
}
