import { type Event, salesState } from "@/lib/events/event.ts";
import { getEventById, shareEvent } from "@/lib/events/find_event.ts";
import { findBest, type Pick } from "@/lib/inventory/best_available.ts";
import { buyersRules } from "@/lib/inventory/choose.ts";
import { claimPlaces } from "@/lib/inventory/claim.ts";
import { keptCompanions } from "@/lib/inventory/companion_seats.ts";
import type { InventoryServices, Stock } from "@/lib/inventory/inventory.ts";
import { Batcher } from "@/lib/platform/batcher.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { newId } from "@/lib/platform/ids.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { orRefusal, overloaded, Refusal } from "@/lib/platform/refusal.ts";
import { quote } from "@/lib/pricing/quote.ts";
import { closeEndedOffers, type Entry } from "./entries.ts";
import { offerMail } from "./mails.ts";

const LONGEST_OFFER_SECONDS = 12 * 3600;
const SHORTEST_OFFER_SECONDS = 600;
/** Covers the wait for the places' locks, after which a hold's time starts. */
const START_MARGIN_SECONDS = 10;
const OFFERS_A_ROUND = 50;
const MAX_ROUNDS = 400;

const batchers = new WeakMap<Stock, Batcher<null, null>>();

/** Offers free places until no waiting party fits. Callers that arrive together share one run. */
export async function serveWaitlist(services: InventoryServices, event: Event): Promise<void> {
  const stock = await services.inventory.stockOf(event);
  let batcher = batchers.get(stock);
  if (!batcher) {
    batcher = new Batcher(async (callers) => {
      await serve(services, stock);
      return callers;
    });
    batchers.set(stock, batcher);
  }
  const result = await batcher.submit(null);
  if (result instanceof Refusal) throw result;
}

/** The timer's work. While nothing is free it reads no place, as the view in memory knows that. */
export async function serveWaitlists(services: InventoryServices): Promise<void> {
  const { db, inventory, log } = services;
  const lists = await db.sql<{ eventId: number; smallest: number | null }[]>`
    select event_id, min(party_size) filter (where status = 'waiting') as smallest from waitlist
    where status = 'waiting' or status = 'offered' group by event_id`;
  const tend = async (eventId: number, smallest: number | null): Promise<void> => {
    await closeEndedOffers(db.sql, eventId);
    if (smallest === null) return;
    const event = await getEventById(services, eventId);
    const due = isOver(event) ||
      (salesState(event) === "open" && countOfferable(event, await inventory.stockOf(event)) >= smallest);
    if (due) await serveWaitlist(services, event);
  };
  for (const { eventId, smallest } of lists) {
    await tend(eventId, smallest).catch((error) =>
      log.warn("could not serve a waitlist", { eventId, error })
    );
  }
}

/** The free places as this process sees them. Wheelchair places, and seats kept with them, are for those who ask. */
export function countOfferable(event: Event, { hall, view }: Stock): number {
  view.settle();
  const withheld = [...hall.wheelchairIds, ...keptCompanions(event, hall)?.keys() ?? []];
  return view.free - withheld.filter((id) => view.states[id] === 0).length;
}

/** No offer can be made any more. */
export function isOver(event: Event): boolean {
  return event.status === "cancelled" || event.status === "draft" || offerSeconds(event) <= 0;
}

/** Long enough to sleep through, and shorter as the start nears, so that those behind still get a turn. */
export function offerSeconds({ startsAt }: { startsAt: Date }, nowMs = Date.now()): number {
  const left = (startsAt.getTime() - nowMs) / 1000 - START_MARGIN_SECONDS;
  return Math.floor(Math.min(left, LONGEST_OFFER_SECONDS, Math.max(left / 4, SHORTEST_OFFER_SECONDS)));
}

async function serve(services: InventoryServices, stock: Stock): Promise<void> {
  await stock.keeper.refresh("all");
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const offers = await orRefusal(() =>
      services.db.transaction({ idempotent: true }, (tx) => offerRound(tx, services, stock))
    );
    if (offers === 0) return;
    if (!(offers instanceof Refusal)) continue;
    if (offers.code !== "seat_taken") throw offers;
    // The box office, or another process serving this list, was there first.
    await stock.keeper.refresh("all", false);
  }
}

/** Makes all of its offers or none, so that a party whose seat was just taken is not overtaken. Gives their number. */
async function offerRound(tx: Tx, services: InventoryServices, stock: Stock): Promise<number> {
  const { eventId, hall } = stock;
  const event = await shareEvent(tx, eventId);
  if (event.planId !== hall.planId) throw overloaded();
  await tx`select pg_advisory_xact_lock(hashtextextended(${`waitlist ${eventId}`}, 0))`;
  if (isOver(event)) {
    await tx`update waitlist set status = 'done', outcome = 'closed' where event_id = ${eventId} and status = 'waiting'`;
    return 0;
  }

  const parties = await tx<Entry[]>`
    select * from waitlist where event_id = ${eventId} and status = 'waiting' and party_size <= ${
    countOfferable(event, stock)
  }
    order by confirmed_at, id limit ${OFFERS_A_ROUND} for update`;
  const offers = seatParties(stock, event, parties);
  if (offers.length === 0) return 0;
  const claims = offers.map(({ placeIds }) => ({
    holdId: newId(eventId),
    placeIds,
    mayExist: false,
    client: null,
    passId: null,
    currency: event.currency,
    presaleCode: null,
    early: false,
    seconds: offerSeconds(event),
    quotedTotal: quote(event, placeIds.map((id) => hall.place(id))).total,
    aheadOfWaitlist: true,
  }));
  const mails = (await claimPlaces(tx, services, stock, claims)).map((hold, index) => {
    if (hold instanceof Refusal) throw hold;
    return offerMail(services.config, event, hall, offers[index].entry, hold, offers[index].split);
  });
  await tx`
    update waitlist set status = 'offered', hold_id = offer.hold_id
    from unnest(${offers.map(({ entry }) => entry.id)}::uuid[], ${claims.map(({ holdId }) => holdId)}::uuid[])
      as offer (id, hold_id)
    where waitlist.id = offer.id`;
  await services.jobs.enqueue(tx, MAIL_JOBS, mails);
  return offers.length;
}

/** The best of what is left for each party in turn. The public's claims in flight do not count: they come after. */
function seatParties({ view }: Stock, event: Event, parties: Entry[]): (Pick & { entry: Entry })[] {
  const given = new Set<number>();
  const isOpen = (id: number): boolean => view.states[id] === 0 && !given.has(id);
  return parties.flatMap((entry) => {
    const pick = findBest({ view, isOpen, ...buyersRules(event, view.hall) }, { count: entry.partySize });
    pick?.placeIds.forEach((id) => given.add(id));
    return pick ? { ...pick, entry } : [];
  });
}
