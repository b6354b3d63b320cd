// What a subscriber does about an offer, or the counter for them.
import { z } from "zod";
import { saleSchema, sellHolds } from "@/lib/box_office/sell.ts";
import { type BasketItem, loadBasket } from "@/lib/checkout/basket.ts";
import { checkOut, checkoutSchema } from "@/lib/checkout/checkout.ts";
import { holdSeats } from "@/lib/checkout/hold_seats.ts";
import type { Placed } from "@/lib/checkout/place_orders.ts";
import type { SeasonEvent } from "@/lib/events/season_event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { isIntact, readRows } from "@/lib/inventory/firm_holds.ts";
import { alreadyOrdered, findHold, type Hold, holdExpired, isLive, lockHolds } from "@/lib/inventory/hold.ts";
import { endHold } from "@/lib/inventory/hold_changes.ts";
import type { Granted } from "@/lib/inventory/hold_places.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { holdIdFor } from "@/lib/inventory/season_hold.ts";
import type { SeatRequest } from "@/lib/inventory/seat_request.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { lineSchema, parseInput } from "@/lib/platform/input.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { priceOptions } from "@/lib/pricing/prices.ts";
import type { Concession } from "@/lib/pricing/quote.ts";
import { getSeasonById } from "@/lib/seasons/find_season.ts";
import type { Season } from "@/lib/seasons/season.ts";
import { findSeasonOffer } from "@/lib/seasons/season_offer.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { offerHoldId, offerSeats } from "./offer_seats.ts";
import { buyerOf, getRenewal, heldSeats, isOpen, lockRenewal, type Renewal, renewalRows } from "./renewal.ts";

const holdId = lineSchema.optional().describe("That of the other seats, to take those. By default their own");

export const renewSchema = z.object(checkoutSchema.shape).partial({ name: true, email: true }).extend({
  holdId,
});
export const counterRenewalSchema = saleSchema.extend({ holdId });

/** A renewal, and what can be bought with it now. */
export interface OpenedRenewal {
  renewal: Renewal;
  season: Season;
  /** Null unless they may still answer. It is on sale to them, even if not yet to the public. */
  event: SeasonEvent | null;
  own?: BasketItem;
  other?: BasketItem;
}

/** If the season's nights or prices have changed since the offer, it is first brought up to date. */
export async function openRenewal(services: InventoryServices, id: string): Promise<OpenedRenewal> {
  const { sql } = services.db;
  let renewal = await getRenewal(sql, id);
  const season = await getSeasonById(services, renewal.seasonId);
  const offer = await findSeasonOffer(services, season);
  const liveItem = async (id: string | null): Promise<BasketItem | undefined> => {
    const hold = await findHold(sql, id ?? "");
    return hold && isLive(hold) ? (await loadBasket(services, [hold]))[0] : undefined;
  };
  let own = await liveItem(renewal.holdId);
  const needsMending = offer && own && isOpen(renewal) &&
    (isStale(own.hold, offer, renewal) || !isIntact(own.hold, await readRows(sql, own.hold)));
  if (offer && (renewal.status === "waiting" || needsMending)) {
    await sql`update renewals set waiting = true where id = ${id}`;
    await offerSeats(services, season.id, id);
    renewal = await getRenewal(sql, id);
    own = await liveItem(renewal.holdId);
  }
  if (!offer || !isOpen(renewal) || offer.testMode !== renewal.testMode) {
    return { renewal, season, event: null };
  }
  const event: SeasonEvent = {
    ...offer,
    status: "on_sale",
    maxPerOrder: Math.max(offer.maxPerOrder, renewal.seats.length),
  };
  return { renewal, season, event, own, other: await liveItem(renewal.otherHoldId) };
}

function isStale({ id, season }: Hold, offer: SeasonEvent, renewal: Renewal): boolean {
  const text = (prices: SeasonEvent["prices"]): string =>
    JSON.stringify(prices.map(({ category, name, amount }) => [category, name, amount]));
  return id !== offerHoldId(offer, renewal) || text(season!.prices) !== text(offer.prices);
}

/** Last season's concessions, on the same seats or in turn on others, where the new season has them. */
export function keptPrices(renewal: Renewal, { hold, event, hall }: BasketItem): Concession[] {
  const seats = hold.id === renewal.holdId ? heldSeats(renewal) : renewal.seats;
  return hold.placeIds.map((seatId, at) => ({ holdId: hold.id, seatId, name: seats[at]?.priceName ?? "" }))
    .filter(({ seatId, name }) =>
      name && priceOptions(event, hall.place(seatId).category).some((price) => price.name === name)
    );
}

/** Holds other seats for the usual time. Their own stay theirs until these are paid for. */
export async function chooseOtherSeats(
  services: InventoryServices,
  opened: OpenedRenewal,
  request: SeatRequest,
  client: string,
): Promise<Granted> {
  const { renewal, other } = opened;
  const event = requireOpen(opened);
  // The id follows from the last one's, so that a double click makes one hold.
  const id = other?.hold.id ?? holdIdFor(event, "other seats", renewal.id, renewal.otherHoldId ?? "");
  await services.db.sql`update renewals set other_hold_id = ${id} where id = ${renewal.id}`;
  const held = await holdSeats(services, event, request, { client }, { id, current: other?.hold });
  if (held instanceof Refusal) throw held;
  return held;
}

/** A repeat gives the same order. */
export async function renew(
  services: PaymentServices,
  id: string,
  { holdId, ...input }: z.output<typeof renewSchema>,
  language: string,
): Promise<Placed> {
  return await order(services, id, holdId, (renewal, item) => {
    const buyer = parseInput(checkoutSchema, { ...buyerOf(renewal), ...input });
    const concessions = input.concessions ?? keptPrices(renewal, item);
    return checkOut(services, [item.hold.id], { ...buyer, concessions }, language);
  });
}

export async function renewAtCounter(
  services: PaymentServices,
  clerk: Actor,
  id: string,
  { holdId, ...input }: z.output<typeof counterRenewalSchema>,
): Promise<Placed> {
  return await order(services, id, holdId, async (renewal, item) => {
    const { language, billing } = await getOrder(services.db, renewal.orderId);
    const [linked] = renewal.silent ? [] : await services.db.sql<{ customerId: number }[]>`
      select customer_id from customer_orders where order_id = ${renewal.orderId}`;
    return await sellHolds(services, clerk, [item.hold.id], {
      ...buyerOf(renewal),
      ...{ language, billing: billing ?? undefined, customerId: linked?.customerId },
      ...input,
      concessions: input.concessions ?? (input.counts ? undefined : keptPrices(renewal, item)),
    });
  });
}

async function order(
  services: PaymentServices,
  id: string,
  holdId: string | undefined,
  place: (renewal: Renewal, item: BasketItem) => Promise<Placed>,
): Promise<Placed> {
  const opened = await openRenewal(services, id);
  const { renewal, own, other } = opened;
  if (renewal.newOrderId) return { order: await getOrder(services.db, renewal.newOrderId), created: false };
  requireOpen(opened);
  const item = holdId ? [own, other].find((each) => each?.hold.id === holdId) : own;
  if (!item) throw holdExpired();
  const placed = await place(renewal, item);
  if (renewal.otherHoldId) await releaseUnchosen(services, id);
  return placed;
}

/** Their seats go on sale at once. A repeat does nothing. */
export function decline({ db, inventory }: InventoryServices, id: string, actor?: Actor): Promise<void> {
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    const renewal = await lockRenewal(tx, id);
    const holds = await holdsOf(tx, renewal);
    const { status, reference } = await getRenewal(tx, id);
    if (status === "declined") return;
    if (["paying", "renewed", "moved"].includes(status)) throw alreadyOrdered();
    for (const hold of holds) await endHold(tx, inventory, hold);
    await tx`update renewals set declined_at = now(), waiting = false, remind_at = null where id = ${id}`;
    await recordAct(tx, { action: "declined", kind: "renewal", subject: reference });
  });
}

/** Whoever has paid for one of their two holds gives up the other, and whoever was erased both. */
export async function releaseUnchosen({ db, inventory }: InventoryServices, only?: string): Promise<void> {
  const done = await db.sql<{ id: string }[]>`
    select id from ${renewalRows(db.sql)}
    where until > now() and ${
    only ? db.sql`id = ${only}` : db.sql`true`
  } and status in ('renewed', 'moved', 'declined')
      and exists (select from holds where id in (hold_id, other_hold_id) and order_id is null and expires_at > now())`;
  for (const { id } of done) {
    await db.transaction({ idempotent: true }, async (tx) => {
      for (const hold of await holdsOf(tx, await lockRenewal(tx, id))) await endHold(tx, inventory, hold);
    });
  }
}

/** Locks its holds, and gives those that are live. */
async function holdsOf(tx: Tx, { holdId, otherHoldId }: Renewal): Promise<Hold[]> {
  const ids = [holdId, otherHoldId].filter((id) => id !== null);
  const holds = await lockHolds(tx, ids);
  return ids.flatMap((id) => holds.get(id) ?? []).filter((hold) => isLive(hold));
}

export function requireOpen({ renewal, event }: OpenedRenewal): SeasonEvent {
  if (event) return event;
  if (renewal.newOrderId) throw alreadyOrdered();
  throw new Refusal("gone", "offer_ended", msg("This offer has ended, and its seats are no longer kept."));
}
