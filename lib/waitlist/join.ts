import { z } from "zod";
import { type Event, salesState } from "@/lib/events/event.ts";
import { notOnSale } from "@/lib/events/on_sale.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import { lockHolds } from "@/lib/inventory/hold.ts";
import { endHold } from "@/lib/inventory/hold_changes.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { newId } from "@/lib/platform/ids.ts";
import { emailSchema } from "@/lib/platform/input.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { countAttempt } from "@/lib/staff/throttle.ts";
import { closeEndedOffers, type Entry, getEntry, lockEntry } from "./entries.ts";
import { entryMail } from "./mails.ts";
import { countOfferable, isOver, serveWaitlist } from "./serve.ts";

const MAILS_AN_HOUR = 5;

export const waitlistSchema = z.object({
  email: emailSchema,
  count: z.int(rule("Give a whole number of seats.")).min(1, rule("Ask for at least one seat."))
    .describe("The size of the party, within the event's limit for an order"),
});

/** Why the event's list takes nobody now, or null. */
export function whyNoWaitlist(event: Event): Refusal | null {
  const state = salesState(event);
  if (state !== "open") return notOnSale(state);
  return isOver(event) ? notOnSale("closed") : null;
}

/**
 * Adds a party, and mails its address a link. A client's entry waits for that link to be followed; one from
 * staff counts at once. An address has one entry, and the caller cannot tell whether it had one before.
 */
export async function joinWaitlist(
  { db, jobs, config }: InventoryServices,
  event: Event,
  { email, count }: z.output<typeof waitlistSchema>,
  asker: { client: string } | { staff: Actor },
  language: string,
): Promise<void> {
  if (count > event.maxPerOrder) {
    throw invalidField(
      "count",
      msg("One order may have at most {count, plural, one {# seat} other {# seats}}.", {
        count: event.maxPerOrder,
      }),
      "too_many_seats",
    );
  }
  const refusal = whyNoWaitlist(event);
  if (refusal) throw refusal;
  if ("client" in asker) {
    await countAttempt(db, [
      {
        key: `waitlist from ${asker.client}`,
        attempts: Math.ceil(config.WRITES_PER_MINUTE / 20),
        minutes: 60,
      },
      { key: `waitlist of ${email}`, attempts: MAILS_AN_HOUR, minutes: 60 },
    ]);
  }

  await closeEndedOffers(db.sql, event.id);
  const actor = "staff" in asker ? asker.staff : undefined;
  await db.transaction({ actor }, async (tx) => {
    // A confirmed entry stays as it is: anyone can type its address.
    const [entry] = await tx<Entry[]>`
      insert into waitlist as old (id, event_id, email, language, party_size, status, confirmed_at)
      values (${newId(event.id)}, ${event.id}, ${email}, ${language}, ${count},
        ${actor ? "waiting" : "unconfirmed"}, case when ${!!actor}::boolean then clock_timestamp() end)
      on conflict (event_id, email) where status <> 'done' do update set
        language = case when old.status = 'unconfirmed' then excluded.language else old.language end,
        party_size = case when old.status = 'unconfirmed' then excluded.party_size else old.party_size end,
        status = case when old.status = 'unconfirmed' then excluded.status else old.status end,
        created_at = case when old.status = 'unconfirmed' then excluded.created_at else old.created_at end,
        confirmed_at = coalesce(old.confirmed_at, excluded.confirmed_at)
      returning *`;
    await jobs.enqueue(tx, MAIL_JOBS, [entryMail(config, event, entry)]);
    if (actor) await recordAct(tx, actOn(entry, "added"));
  });
}

/**
 * Refuses a party that could simply buy. Otherwise the list would hand out long holds on seats that are
 * on sale, past the waiting room and the limit on unpaid seats.
 */
export async function refuseIfOnSale(
  services: InventoryServices,
  event: Event,
  count: number,
): Promise<void> {
  const stock = await services.inventory.stockOf(event);
  if (countOfferable(event, stock) < count) return;
  // What is free may be due to those already waiting.
  await serveWaitlist(services, event);
  if (countOfferable(event, stock) < count) return;
  throw new Refusal(
    "conflict",
    "seats_available",
    msg("There are enough seats on sale now, so you need not wait."),
  );
}

/** The mailed link was followed: the party takes its place in line. A repeat is harmless. */
export async function confirmEntry(services: InventoryServices, event: Event, id: string): Promise<void> {
  const { sql } = services.db;
  const entry = await getEntry(sql, event.id, id);
  if (entry.status !== "unconfirmed") return;
  const refusal = whyNoWaitlist(event);
  if (refusal) throw refusal;
  await refuseIfOnSale(services, event, entry.partySize);
  await sql`
    update waitlist set status = 'waiting', confirmed_at = clock_timestamp()
    where id = ${id} and status = 'unconfirmed' and party_size = ${entry.partySize}`;
}

/** Takes an entry off the list, at its own wish or by `staff`. Seats on offer to it move on. */
export function leaveWaitlist(
  { db, inventory }: InventoryServices,
  event: Event,
  id: string,
  staff?: Actor,
): Promise<void> {
  return db.transaction({ actor: staff, idempotent: true }, async (tx) => {
    const entry = await lockEntry(tx, event.id, id);
    if (entry.status === "done") return;
    const [offer] = (await lockHolds(tx, entry.holdId ? [entry.holdId] : [])).values();
    if (offer && !offer.orderId) await endHold(tx, inventory, offer);
    await tx`update waitlist set status = 'done', outcome = ${staff ? "removed" : "left"} where id = ${id}`;
    if (staff) await recordAct(tx, actOn(entry, "removed"));
  });
}

function actOn({ eventId, partySize }: Entry, action: string): Parameters<typeof recordAct>[1] {
  return { action, kind: "waitlist entry", subject: "", eventId, details: { party_of: partySize } };
}
