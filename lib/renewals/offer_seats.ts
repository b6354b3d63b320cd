// Claims subscribers' seats, some at a time. Each batch commits with its mail, so the work can stop anywhere.
import { getEventById } from "@/lib/events/find_event.ts";
import type { SeasonEvent } from "@/lib/events/season_event.ts";
import { type Claim, lockHoldIds } from "@/lib/inventory/claim.ts";
import { claimSeasonPlaces } from "@/lib/inventory/claim_season.ts";
import { forgetHold, isIntact, makeFirm } from "@/lib/inventory/firm_holds.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import { termsOf } from "@/lib/inventory/hold_places.ts";
import type { InventoryServices, Stock } from "@/lib/inventory/inventory.ts";
import type { LockedPlaces } from "@/lib/inventory/locked_places.ts";
import { lockSeats, seatsOf } from "@/lib/inventory/ownership.ts";
import { holdIdFor, rowsOf } from "@/lib/inventory/season_hold.ts";
import { shareEvents } from "@/lib/orders/read_order.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { defaultPrice } from "@/lib/pricing/prices.ts";
import { quote } from "@/lib/pricing/quote.ts";
import { getSeasonById } from "@/lib/seasons/find_season.ts";
import { findSeasonOffer } from "@/lib/seasons/season_offer.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { samePlaceIds } from "@/lib/venues/same_places.ts";
import { renewalMails } from "./mails.ts";
import { heldSeats, readRenewals, type Renewal, type RenewalSeat } from "./renewal.ts";

/** Subscribers times nights: few enough that buyers of those nights wait only a moment. */
const ROWS_AT_ONCE = 500;

interface Target {
  event: SeasonEvent;
  stock: Stock;
  /** By an event of last season, the new season's id of each of its places. */
  idsFrom: Map<number, Int32Array>;
}

/** Returns once nobody of the season is waiting, or with `only` once that renewal is not. */
export async function offerSeats(
  services: InventoryServices,
  seasonId: number,
  only?: string,
): Promise<void> {
  const { sql } = services.db;
  const waiting = sql`season_id = ${seasonId} and waiting and coalesce(id = ${only ?? null}::uuid, true)`;
  for (;;) {
    const event = await findSeasonOffer(services, await getSeasonById(services, seasonId));
    if (!event) {
      return void await sql`update renewals set waiting = false, told = coalesce(told, 0) where ${waiting}`;
    }
    const next = await sql<Pick<Renewal, "id" | "seats">[]>`
      select id, seats from renewals where ${waiting}
      order by number limit ${Math.ceil(ROWS_AT_ONCE / event.season.nights.length)}`;
    if (next.length === 0) return;
    const target = await targetOf(services, event, next.flatMap(({ seats }) => seats));
    await services.db.transaction({ idempotent: true, byIndex: true }, async (tx) => {
      const locked = await tx<{ id: string }[]>`
        select id from renewals where id = any(${
        next.map(({ id }) => id)
      }::uuid[]) and waiting order by number for update`;
      if (locked.length > 0) await offerBatch(tx, services, target, locked.map(({ id }) => id));
    });
  }
}

/** A season with other nights needs other holds. */
export function offerHoldId(event: SeasonEvent, { id }: Renewal): string {
  return holdIdFor(event, "renewal", id);
}

async function targetOf(
  services: InventoryServices,
  event: SeasonEvent,
  seats: RenewalSeat[],
): Promise<Target> {
  const stock = await services.inventory.stockOf(event);
  const idsFrom = new Map<number, Int32Array>();
  for (const eventId of new Set(seats.map((seat) => seat.eventId))) {
    const { planId, venueId } = await getEventById(services, eventId);
    // Row A of another house is not their seat.
    if (venueId === event.venueId) {
      idsFrom.set(eventId, samePlaceIds(await getHall(services, planId), stock.hall));
    }
  }
  return { event, stock, idsFrom };
}

async function offerBatch(tx: Tx, services: InventoryServices, target: Target, ids: string[]): Promise<void> {
  const { event, stock } = target;
  const nights = await shareEvents(tx, event.season.nights.map(({ id }) => id));
  if ([...nights.values()].some(({ testMode }) => !testMode)) {
    // A rehearsal must never take real seats.
    await tx`delete from renewals where id = any(${ids}::uuid[]) and test_mode`;
  }
  const holds = await lockHoldIds(tx, (await readRenewals(tx, ids)).flatMap(({ holdId }) => holdId ?? []));
  // Read again under the holds' locks, since a subscriber may just have paid.
  const renewals = (await readRenewals(tx, ids)).filter(({ status, until }) =>
    ["waiting", "offered", "unplaced"].includes(status) && until > new Date()
  );
  const seats = renewals.flatMap((renewal) => renewal.seats).flatMap((seat) =>
    stock.nights!.map(({ stock: { eventId }, ids }) => ({ eventId, placeId: ids[idOf(target, seat)] }))
  );
  await lockSeats(tx, [...seats, ...[...holds.values()].flatMap(seatsOf)]);
  for (const renewal of renewals) {
    const old = holds.get(renewal.holdId ?? "");
    if (!old || (isIntact(old, holds) && old.id === offerHoldId(event, renewal))) continue;
    await forgetHold(tx, services.inventory, old);
    holds.delete(old.id);
  }

  const places = await lockSeats(tx, seats);
  const given = new Set<number>();
  for (const renewal of renewals) {
    const own = holds.get(renewal.holdId ?? "");
    renewal.seats = renewal.seats.map((seat) => place(target, places, given, seat, own));
    renewal.holdId = heldSeats(renewal).length > 0 ? offerHoldId(event, renewal) : null;
    if (own && !renewal.holdId) await forgetHold(tx, services.inventory, own);
  }
  const claims = renewals.filter(({ holdId }) => holdId).map((renewal) => claimOf(target, renewal, holds));
  const granted = await claimSeasonPlaces(tx, services, stock, claims);
  await makeFirm(
    tx,
    granted.map((hold) => {
      if (hold instanceof Refusal) throw hold;
      return hold;
    }),
  );

  const news = renewals.filter((renewal) => renewal.told !== heldSeats(renewal).length);
  const rows = renewals.map(({ id, holdId, seats }) => ({
    id,
    holdId,
    seats,
    told: heldSeats({ seats }).length,
  }));
  await tx`
    update renewals r set hold_id = new."holdId", seats = new.seats, told = new.told
    from json_to_recordset(${
    JSON.stringify(rows)
  }::text::json) as new (id uuid, "holdId" uuid, seats jsonb, told int)
    where r.id = new.id and r.id = any(${ids}::uuid[])`;
  await tx`update renewals set waiting = false, told = coalesce(told, 0) where id = any(${ids}::uuid[])`;
  await services.jobs.enqueue(tx, MAIL_JOBS, renewalMails(services.config, event, news, "offer"));
}

function idOf({ idsFrom }: Target, { eventId, placeId }: RenewalSeat): number {
  return idsFrom.get(eventId)?.[placeId] ?? 0;
}

/** `given` has the seats of the subscribers before this one in the batch. */
function place(
  target: Target,
  places: Map<number, LockedPlaces>,
  given: Set<number>,
  { heldId: _held, reason: _reason, nightId: _night, ...seat }: RenewalSeat,
  own: Hold | undefined,
): RenewalSeat {
  const { event, stock: { hall, nights = [] } } = target;
  const id = idOf(target, seat);
  if (id === 0) return { ...seat, reason: "not_in_plan" };
  if (!defaultPrice(event, hall.place(id).category)) return { ...seat, reason: "no_price" };
  for (const { stock: { eventId: nightId }, ids } of nights) {
    if (ids[id] === 0) return { ...seat, reason: "not_in_plan", nightId };
    const night = places.get(nightId)!;
    if (night.isFree(ids[id]) || (own && rowsOf(own).some((row) => night.belongsTo(ids[id], row.id)))) {
      continue;
    }
    const isSold = night.found.some((each) => each.id === ids[id] && each.state === "sold");
    return { ...seat, reason: night.isBlocked(ids[id]) ? "blocked" : isSold ? "sold" : "held", nightId };
  }
  if (given.has(id)) return { ...seat, reason: "held" };
  given.add(id);
  return { ...seat, heldId: id };
}

function claimOf({ event, stock }: Target, renewal: Renewal, holds: Map<string, Hold>): Claim {
  const placeIds = heldSeats(renewal).map(({ heldId }) => heldId!);
  return {
    holdId: renewal.holdId!,
    mayExist: holds.has(renewal.holdId!),
    placeIds,
    client: null,
    passId: null,
    seconds: 0,
    until: renewal.until,
    quotedTotal: quote(event, placeIds.map((id) => stock.hall.place(id))).total,
    currency: event.currency,
    presaleCode: null,
    early: false,
    aheadOfWaitlist: true,
    season: termsOf(event, event.season),
  };
}
