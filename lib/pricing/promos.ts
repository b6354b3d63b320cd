import { msg, rule } from "@/lib/i18n/message.ts";
import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import type { Actor, Database, Reader } from "@/lib/platform/database.ts";
import { amountSchema, MAX_INTEGER } from "@/lib/platform/input.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { fieldRefusal, invalidField, notFound } from "@/lib/platform/refusal.ts";
import { fromLocalText } from "@/lib/platform/time.ts";
import { type Promo } from "./promo_use.ts";

const PAGE_SIZE = 100;

const PERCENT_RULE = rule("Give a percentage above 0, up to 100.");
const LIMIT_RULE = rule("Give a whole number from 1, or leave it empty for no limit.");
const limit = z.int(LIMIT_RULE).min(1, LIMIT_RULE).max(MAX_INTEGER, LIMIT_RULE).nullish();
const localTime = z.string().trim().max(40).nullish().describe(
  "A time at the venue, such as 2031-01-10T09:00",
);

export const promoSchema = z.object({
  code: z.string(rule("Give the code that buyers will type.")).trim().normalize().toUpperCase()
    .regex(/^[\p{L}\p{N}_-]{1,60}$/u, rule("Use up to 60 letters, digits, hyphens and underscores.")),
  percentOff: z.number(PERCENT_RULE).gt(0, PERCENT_RULE).max(100, PERCENT_RULE).nullish(),
  amountOff: amountSchema.min(1, rule("Give an amount above zero.")).nullish().describe(
    "Off the order, not each ticket",
  ),
  presale: z.boolean().default(false).describe("Lets its holder buy before sales open; needs no discount"),
  startsAt: localTime,
  endsAt: localTime,
  maxOrders: limit,
  maxTickets: limit.describe("Over all of the code's orders"),
}).refine(({ percentOff, amountOff }) => !(percentOff && amountOff), {
  path: ["amountOff"],
  error: rule("Give a percentage or an amount, not both."),
}).refine(({ percentOff, amountOff, presale }) => percentOff || amountOff || presale, {
  path: ["percentOff"],
  error: rule("Give a percentage or an amount, or make it a presale code."),
});

export type PromoInput = z.output<typeof promoSchema>;
export function createPromo(db: Database, actor: Actor, event: Event, input: PromoInput): Promise<Promo> {
  const [startsAt, endsAt] = (["startsAt", "endsAt"] as const).map((field) => {
    const at = input[field] ? fromLocalText(input[field], event.timeZone) : null;
    if (at && !(at instanceof Date)) throw invalidField(field, at);
    return at;
  });
  if (startsAt && endsAt && endsAt <= startsAt) {
    throw invalidField("endsAt", msg("The end must be after the start."));
  }
  const { code, percentOff = null, amountOff = null, presale, maxOrders = null, maxTickets = null } = input;
  return db.transaction({ actor }, async (tx) => {
    const [promo] = await tx<Promo[]>`
      insert into promos (event_id, code, percent_off, amount_off, presale, starts_at, ends_at, max_orders, max_tickets)
      values (${event.id}, ${code}, ${percentOff}, ${amountOff}, ${presale}, ${startsAt}, ${endsAt}, ${maxOrders},
        ${maxTickets})
      on conflict on constraint promos_code_key do nothing returning *`;
    if (promo) return promo;
    throw fieldRefusal(
      "conflict",
      "promo_exists",
      "code",
      msg("This event already has the code {code}.", { code }),
    );
  });
}

/** The newest first. */
export async function listPromos(sql: Reader, eventId: number, after: string | null): Promise<Paged<Promo>> {
  if (after && !/^\d{1,9}$/.test(after)) {
    throw invalidField("after", msg("Use the `next` of the page before."));
  }
  const promos = await sql<Promo[]>`
    select * from promos where event_id = ${eventId} and id < ${after ? Number(after) : MAX_INTEGER}
    order by id desc limit ${PAGE_SIZE + 1}`;
  return toPage(promos, PAGE_SIZE, ({ id }) => String(id));
}

/** The code stops working now. Orders that used it keep their discount. */
export function endPromo(db: Database, actor: Actor, eventId: number, id: number): Promise<void> {
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    const { count } = await tx`
      update promos set ends_at = least(ends_at, now()) where id = ${id} and event_id = ${eventId}`;
    if (count === 0) throw notFound(msg("There is no such code."));
  });
}
