import type { PendingQuery, Row } from "postgres";
import { type Message, msg, rule } from "@/lib/i18n/message.ts";
import { z } from "zod";
import { eventSchema } from "@/lib/events/event_schema.ts";
import type { Actor, Database, Reader } from "@/lib/platform/database.ts";
import { amountSchema, MAX_INTEGER } from "@/lib/platform/input.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { fieldRefusal, invalidField, notFound } from "@/lib/platform/refusal.ts";
import { fromLocalText } from "@/lib/platform/time.ts";
import { endBatch, fillBatch, MAX_BATCH_SIZE, SUFFIX_LENGTH } from "./promo_batches.ts";
import { isEverything, type PromoScope } from "./promo_scope.ts";
import type { Promo } from "./promo_use.ts";

const PAGE_SIZE = 100;

const PERCENT_RULE = rule("Give a percentage above 0, up to 100.");
const LIMIT_RULE = rule("Give a whole number from 1, or leave it empty for no limit.");
const COUNT_RULE = rule("Give a whole number from 1 to {most, number}.", { most: MAX_BATCH_SIZE });
const MAX_BATCH_NAME = 60 - SUFFIX_LENGTH;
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
  currency: eventSchema.shape.currency.optional().describe(
    "Of amountOff, which works only on prices in it. By default that of the event, the show or the seller",
  ),
  presale: z.boolean().default(false).describe("Lets its holder buy before sales open; needs no discount"),
  startsAt: localTime,
  endsAt: localTime,
  maxOrders: limit,
  maxTickets: limit.describe("Over all of the code's orders. In a batch, for each code"),
  count: z.int(COUNT_RULE).min(1, COUNT_RULE).max(MAX_BATCH_SIZE, COUNT_RULE).nullish().describe(
    "Makes a batch of this many single-use codes, each of which is `code` and a random ending",
  ),
}).refine(({ percentOff, amountOff }) => !(percentOff && amountOff), {
  path: ["amountOff"],
  error: rule("Give a percentage or an amount, not both."),
}).refine(({ percentOff, amountOff, presale }) => percentOff || amountOff || presale, {
  path: ["percentOff"],
  error: rule("Give a percentage or an amount, or make it a presale code."),
}).refine(({ count, maxOrders }) => !count || (maxOrders ?? 1) === 1, {
  path: ["maxOrders"],
  error: rule("Each code of a batch works for one order, so leave this empty."),
}).refine(({ count, code }) => !count || (code.length <= MAX_BATCH_NAME && !code.startsWith("-")), {
  path: ["code"],
  error: rule("For a batch, use up to {most} characters, and do not begin with a hyphen.", {
    most: MAX_BATCH_NAME,
  }),
});

export type PromoInput = z.output<typeof promoSchema>;

export function createPromo(
  db: Database,
  actor: Actor,
  scope: PromoScope,
  input: PromoInput,
): Promise<Promo> {
  const [startsAt, endsAt] = (["startsAt", "endsAt"] as const).map((field) => {
    const at = input[field] ? fromLocalText(input[field], scope.timeZone) : null;
    if (at && !(at instanceof Date)) throw invalidField(field, at);
    return at;
  });
  if (startsAt && endsAt && endsAt <= startsAt) {
    throw invalidField("endsAt", msg("The end must be after the start."));
  }
  const { code, percentOff = null, amountOff = null, presale, maxOrders = null, maxTickets = null } = input;
  const { eventId, showId } = scope;
  if (eventId && (input.currency ?? scope.currency) !== scope.currency) {
    throw invalidField(
      "currency",
      msg("This event's prices are in {currency}.", { currency: scope.currency }),
    );
  }
  const currency = amountOff && !eventId ? input.currency ?? scope.currency : null;
  const row = { eventId, showId, code, percentOff, amountOff, currency, presale, startsAt, endsAt };
  return db.transaction({ actor, statementTimeoutMs: 60_000 }, async (tx) => {
    const [promo] = await tx<Promo[]>`
      insert into promos ${tx({ ...row, maxOrders, maxTickets, batchSize: input.count ?? null })}
      on conflict on constraint promos_code_key do nothing returning *`;
    if (!promo) throw fieldRefusal("conflict", "promo_exists", "code", alreadyHas(scope, code));
    if (promo.batchSize) await fillBatch(tx, promo);
    return promo;
  });
}

function alreadyHas({ eventId, showId }: PromoScope, code: string): Message {
  if (eventId) return msg("This event already has the code {code}.", { code });
  if (showId) return msg("This show already has the code {code}.", { code });
  return msg("There is already a code {code} for everything.", { code });
}

/** The scope's own, the newest first. A batch is one item. */
export async function listPromos(
  sql: Reader,
  scope: PromoScope,
  after: string | null,
): Promise<Paged<Promo>> {
  if (after && !/^\d{1,9}$/.test(after)) {
    throw invalidField("after", msg("Use the `next` of the page before."));
  }
  const promos = await selectListed(
    sql,
    sql`${isOf(sql, scope)} and id < ${after ? Number(after) : MAX_INTEGER}`,
  );
  return toPage(promos, PAGE_SIZE, ({ id }) => String(id));
}

/** The newest codes of wider scopes that have not ended, and so reach this one too. */
export async function listWiderPromos(sql: Reader, scope: PromoScope): Promise<Promo[]> {
  if (isEverything(scope)) return [];
  const promos = await selectListed(
    sql,
    sql`event_id is null and coalesce(ends_at > now(), true) and coalesce(currency = ${scope.currency}, true)
      and (show_id is null or show_id = (select show_id from events where id = ${scope.eventId}))`,
  );
  return promos.slice(0, PAGE_SIZE);
}

export async function getBatch(sql: Reader, scope: PromoScope, id: number): Promise<Promo> {
  const [batch] = await selectListed(sql, sql`${isOf(sql, scope)} and id = ${id} and batch_size is not null`);
  if (!batch) throw notFound(msg("There is no such batch of codes."));
  return batch;
}

/** The code, or every code of the batch, stops working now. Orders that used it keep their discount. */
export function endPromo(db: Database, actor: Actor, scope: PromoScope, id: number): Promise<void> {
  return db.transaction({ actor, idempotent: true, statementTimeoutMs: 60_000 }, async (tx) => {
    const [promo] = await tx<Promo[]>`
      update promos set ends_at = least(ends_at, now()) where id = ${id} and ${isOf(tx, scope)} returning *`;
    if (!promo) throw notFound(msg("There is no such code."));
    if (promo.batchSize) await endBatch(tx, id);
  });
}

function isOf(sql: Reader, { eventId, showId }: PromoScope): PendingQuery<Row[]> {
  if (eventId) return sql`event_id = ${eventId}`;
  return showId ? sql`show_id = ${showId}` : sql`event_id is null and show_id is null`;
}

/** A batch's uses are those of its codes. */
async function selectListed(sql: Reader, condition: PendingQuery<Row[]>): Promise<Promo[]> {
  const promos = await sql<Promo[]>`
    select * from promos where batch_id is null and ${condition} order by id desc limit ${PAGE_SIZE + 1}`;
  const batchIds = promos.filter(({ batchSize }) => batchSize).map(({ id }) => id);
  const uses = batchIds.length === 0 ? [] : await sql<Partial<Promo>[]>`
    select batch_id as id, sum(orders_used) as orders_used, sum(tickets_used) as tickets_used,
      sum(test_orders_used) as test_orders_used, sum(test_tickets_used) as test_tickets_used
    from promos where batch_id = any(${batchIds}::int[]) group by batch_id`;
  return promos.map((promo) => ({ ...promo, ...uses.find(({ id }) => id === promo.id) }));
}
