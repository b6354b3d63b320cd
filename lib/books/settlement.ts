// What a night or a show came to, for its producer. It names no buyer.
import type { Event } from "@/lib/events/event.ts";
import { readDates } from "@/lib/events/find_show.ts";
import { type AddOnSold, sumAddOns } from "@/lib/extras/add_on_sales.ts";
import type { Database, Tx } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { type Book, listBooks } from "@/lib/reports/scope.ts";
import { readBooks } from "./close_days.ts";

const FIGURES = [
  "tickets",
  "complimentary",
  "admitted",
  "returned",
  "discount",
  "sold",
  "refunded",
  "disputed",
  "exchanged",
  "amount",
  "fees",
  "feesRefunded",
  "tax",
  "feeTax",
  "elsewhere",
  "due",
  "deposits",
  "kept",
] as const;

/**
 * `tickets` are valid, and include the `complimentary` and the `admitted`. `returned` ones were refunded. `sold` is
 * the money that was paid, and with `refunded`, `disputed` and `exchanged` it makes `amount`. `exchanged` is credit that
 * came less credit that left, so a move between these nights adds nothing. `amount` includes the `fees`, the `tax`,
 * what was paid `elsewhere`, the `deposits` on tickets not yet issued and their fees, and what was `kept` of tickets
 * that are gone. `due` is what bookings have yet to pay.
 */
export type Figures = Record<typeof FIGURES[number], number>;

export interface Night extends Pick<Event, "slug" | "startsAt" | "timeZone" | "status">, Figures {
  eventId: number;
  capacity: number;
}

interface Price {
  category: string;
  /** The standard price has none. */
  priceName: string;
  /** Of one ticket, after any discount. */
  unitPrice: number;
  free: boolean;
  /** The tickets were issued, and are not yet paid in full. */
  unpaid: boolean;
}

export interface Settlement extends Book {
  asOf: Date;
  total: Figures & { capacity: number };
  nights: Night[];
  /** Tickets without their fees. */
  prices: (Figures & Price)[];
  /** A batch of single-use codes counts as one. */
  codes: (Figures & { code: string })[];
  taxRates: (Figures & { taxPercent: number })[];
  /** They are in none of the other figures. */
  addOns: AddOnSold[];
}

interface Group extends Figures, Price {
  eventId: number;
  kind: string;
  code: string | null;
  taxPercent: number;
}

/** Of those of these events that are in the book. A draft that has sold nothing is left out. */
export function readSettlement(db: Database, eventIds: number[], book: Book): Promise<Settlement> {
  return readBooks(db, async (tx) => {
    const asOf = new Date();
    const events = await tx<Omit<Night, keyof Figures>[]>`
      select e.id as event_id, slug, starts_at, time_zone, status,
        case when status = 'cancelled' then 0 else p.place_count end as capacity
      from events e join plans p on p.id = e.plan_id
      where e.id = any(${eventIds}::int[]) and test_mode = ${book.testMode} and currency = ${book.currency}
      order by starts_at, e.id`;
    const groups = await listGroups(tx, events.map(({ eventId }) => eventId), book);
    const ofNight = Map.groupBy(groups, ({ eventId }) => eventId);
    const nights = events.filter(({ eventId, status }) =>
      status !== "draft" || ofNight.has(eventId) || events.length === 1
    )
      .map((night) => ({ ...night, ...addUp(ofNight.get(night.eventId) ?? []) }));
    return {
      testMode: book.testMode,
      currency: book.currency,
      asOf,
      total: { ...addUp(groups), capacity: sum(nights.map(({ capacity }) => capacity)) },
      nights,
      addOns: await sumAddOns(
        tx,
        tx`add_on_sales f where event_id = any(${nights.map(({ eventId }) => eventId)}::int[])
          and test_mode = ${book.testMode} and currency = ${book.currency}`,
      ),
      prices: addUpBy(
        groups.filter(({ kind }) => kind === "ticket"),
        ({ category, priceName, unitPrice, free, unpaid }) => ({
          category,
          priceName,
          unitPrice,
          free,
          unpaid,
        }),
      ),
      codes: addUpBy(groups.filter(({ code }) => code !== null), ({ code }) => ({ code: code! }))
        .sort((a, b) => b.tickets - a.tickets),
      taxRates: addUpBy(groups, ({ taxPercent }) => ({ taxPercent })).sort((a, b) =>
        b.taxPercent - a.taxPercent
      ),
    };
  });
}

/** One for each book that the show has dates in, the real ones first. */
export async function readShowSettlements(db: Database, showId: string): Promise<Settlement[]> {
  const eventIds = (await readDates(db.sql, showId)).map(({ id }) => id);
  const settlements: Settlement[] = [];
  for (const book of await listBooks(db.sql, eventIds)) {
    settlements.push(await readSettlement(db, eventIds, book));
  }
  return settlements;
}

/** A line's money is the payments' shares of it, so a refund counts from when it is accepted, as on a credit note. */
function listGroups(tx: Tx, eventIds: number[], { testMode, currency }: Book): Promise<Group[]> {
  return tx<Group[]>`
    select l.event_id, l.kind, t.category, t.price_name, free, coalesce(batch.code, promo.code) as code, l.tax_percent,
      l.amount as unit_price, seated and m.amount < l.worth as unpaid,
      count(*) filter (where seated) as tickets,
      count(*) filter (where seated and free) as complimentary,
      count(*) filter (where seated and t.admitted_at is not null) as admitted,
      count(*) filter (where l.kind = 'ticket' and t.status = 'void' and m.refunded < 0) as returned,
      coalesce(sum(l.discount - coalesce((l.waiver ->> 'difference')::bigint, 0)
        - coalesce((l.offer ->> 'lost')::bigint, 0)) filter (where t.status = 'valid'), 0)
        as discount,
      sum(m.amount - m.refunded - m.disputed - m.exchanged) as sold, sum(m.refunded) as refunded,
      sum(m.disputed) as disputed, sum(m.exchanged) as exchanged, sum(m.amount) as amount,
      coalesce(sum(m.amount) filter (where l.kind = 'fee'), 0) as fees, sum(tax_in(l, m.amount)) as tax,
      coalesce(sum(m.refunded) filter (where l.kind = 'fee'), 0) as fees_refunded,
      coalesce(sum(tax_in(l, m.amount)) filter (where l.kind = 'fee'), 0) as fee_tax,
      coalesce(sum(m.amount) filter (where t.status = 'pending'), 0) as deposits,
      coalesce(sum(m.amount) filter (where l.kind = 'ticket' and t.status = 'void'), 0) as kept,
      sum(m.elsewhere) as elsewhere, coalesce(sum(l.worth - m.amount) filter (where o.due_on is not null), 0) as due
    from order_parts p join orders o on o.id = p.order_id
    join lines l on (l.order_id, l.event_id) = (p.order_id, p.event_id)
    left join promos promo on promo.id = p.promo_id left join promos batch on batch.id = promo.batch_id,
    lateral (
      select category, price_name, status, admitted_at from tickets
      where order_id = l.order_id and line = coalesce(l.parent, l.number)
      order by status = 'void', replaces is null, id limit 1
    ) as t, lateral (
      select count(*) as entries, coalesce(sum(share), 0) as amount,
        coalesce(sum(share) filter (where kind like '%refund%' or kind = 'correction'), 0) as refunded,
        coalesce(sum(share) filter (where kind in ('dispute', 'dispute_won')), 0) as disputed,
        coalesce(sum(share) filter (where kind = 'exchange'), 0) as exchanged,
        coalesce(sum(share) filter (where method = 'elsewhere'), 0) as elsewhere
      from ledger where order_id = l.order_id and line = l.number
    ) as m, lateral (
      -- A file of bookings may have had no prices, which says nothing of what its buyers paid.
      select l.kind = 'ticket' and t.status = 'valid' as seated, l.amount = 0 and o.channel <> 'import' as free
    ) as facts
    where p.event_id = any(${eventIds}::int[]) and o.test_mode = ${testMode} and o.currency = ${currency}
      and (m.entries > 0 or t.status = 'valid' or (t.status = 'pending' and o.due_on is not null))
    group by 1, 2, 3, 4, 5, 6, 7, 8, 9 order by t.category, free, t.price_name, unit_price desc, unpaid`;
}

function addUp(groups: Figures[]): Figures {
  return Object.fromEntries(
    FIGURES.map((name) => [name, sum(groups.map((group) => group[name]))]),
  ) as Figures;
}

function addUpBy<Key extends object>(groups: Group[], keyOf: (group: Group) => Key): (Key & Figures)[] {
  return [...Map.groupBy(groups, (group) => JSON.stringify(keyOf(group))).values()]
    .map((same) => ({ ...keyOf(same[0]), ...addUp(same) }));
}
