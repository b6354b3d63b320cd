import { lockPresales } from "./presales.ts";
import { list, msg } from "@/lib/i18n/message.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { type Claimant, lockAllowances } from "./allowances.ts";
import { type Hold, holdExpired, isLive, lockHolds } from "./hold.ts";
import type { InventoryServices, Stock } from "./inventory.ts";
import { type LockedPlaces, lockPlaces } from "./locked_places.ts";

export interface Claim extends Claimant {
  /** A hold with this id may exist. If so, it gets these places instead of its own, and keeps its end. */
  mayExist: boolean;
  seconds: number;
  quotedTotal: number;
  currency: string;
  presaleCode: string | null;
  /** Sales have not opened, so it needs room within its code's limits. */
  early: boolean;
  /** For the box office, and for the waitlist's own offers. */
  aheadOfWaitlist: boolean;
  /** For staff: the places that they named, which they may have even out of a named block. */
  fromBlocks?: number[];
}

export const WAITLIST_FIRST = new Refusal(
  "conflict",
  "sold_out",
  msg("These seats are going to the waiting list."),
);

/**
 * The one way to take free places. Each claim wins all of its places or none, in the order given.
 * Running it again after a commit changes nothing but the holds' ends.
 */
export async function claimPlaces(
  tx: Tx,
  { inventory, config, metrics }: InventoryServices,
  { eventId, hall, view }: Stock,
  claims: Claim[],
): Promise<(Hold | Refusal)[]> {
  const knownIds = claims.filter((claim) => claim.mayExist).map((claim) => claim.holdId);
  const holds = await lockHoldIds(tx, knownIds);
  const placeIds: number[] = [];
  for (const each of [...claims, ...holds.values()]) for (const id of each.placeIds) placeIds.push(id);
  const stopTimer = metrics.lockWait.startTimer();
  const [allowances, places, presales, partyFits] = await Promise.all([
    lockAllowances(tx, eventId, claims, config.CLIENT_SEAT_LIMIT),
    lockPlaces(tx, eventId, placeIds),
    lockPresales(tx, eventId, claims),
    waitingPartyFits(tx, eventId, hall),
  ]);
  stopTimer();
  view.learn(places.found);

  const granted = new Map<string, Hold>();
  const results = claims.map((claim) => {
    const before = granted.get(claim.holdId) ?? holds.get(claim.holdId);
    if (before && !(before.eventId === eventId && isLive(before, places.nowMs))) return holdExpired();
    const added = claim.placeIds.filter((id) => !places.belongsTo(id, claim.holdId));
    const lost = added.filter((id) =>
      !places.isFree(id) && !(places.isKept(id) && claim.fromBlocks?.includes(id))
    );
    if (lost.length > 0) return seatsTaken(hall, lost);
    if (partyFits && added.length > 0 && !claim.aheadOfWaitlist) return WAITLIST_FIRST;
    const refusal = allowances.refusalOf(claim) ?? presales?.refusalOf(claim);
    if (refusal) return refusal;
    allowances.spend(claim);
    presales?.spend(claim);
    const hold = grant(places, eventId, claim, before);
    granted.set(hold.id, hold);
    return hold;
  });
  await Promise.all([
    places.save(inventory),
    saveHolds(tx, [...granted.values()], tx.mayRepeat || knownIds.length > 0),
  ]);
  return results;
}

export function seatsTaken(hall: Hall, ids: number[]): Refusal {
  const message = msg("{count, plural, one {{seats} was} other {{seats} were}} just taken.", {
    count: ids.length,
    seats: list(ids.map((id) => shortPlaceLabel(hall.seat(id) ?? hall.place(id)))),
  });
  return new Refusal("conflict", "seat_taken", message, { seats: ids });
}

/** Locks the ids themselves as well, since a double click may be making the same hold twice. */
async function lockHoldIds(tx: Tx, ids: string[]): Promise<Map<string, Hold>> {
  if (ids.length === 0) return new Map();
  const [, holds] = await Promise.all([
    tx`select count(pg_advisory_xact_lock(hashtextextended(id, 0))) from unnest(${ids.toSorted()}::text[]) as id`
      .execute(),
    lockHolds(tx, ids),
  ]);
  return holds;
}

function grant(places: LockedPlaces, eventId: number, claim: Claim, before: Hold | undefined): Hold {
  const { holdId: id, placeIds, client, passId, presaleCode, quotedTotal, currency } = claim;
  const expiresAt = before?.expiresAt ?? new Date(places.nowMs + claim.seconds * 1000);
  const dropped = before?.placeIds.filter((old) => !placeIds.includes(old) && places.belongsTo(old, id));
  places.set(dropped ?? [], { state: "free" });
  places.set(placeIds, { state: "held", owner: id, untilMs: expiresAt.getTime() });
  const extended = before?.extended ?? false;
  return {
    id,
    eventId,
    placeIds,
    client,
    passId,
    presaleCode,
    quotedTotal,
    currency,
    extended,
    orderId: null,
    expiresAt,
  };
}

async function saveHolds(tx: Tx, holds: Hold[], mayExist: boolean): Promise<void> {
  if (holds.length === 0) return;
  // One-letter keys and no dates or nulls: writing and reading this is a good part of a hold's cost.
  const rows = holds.map((hold) => ({
    i: hold.id,
    p: hold.placeIds,
    c: hold.client ?? undefined,
    q: hold.passId ?? undefined,
    s: hold.presaleCode ?? undefined,
    t: hold.quotedTotal,
    u: hold.currency,
    e: hold.expiresAt.getTime(),
  }));
  const replacing = tx`
    on conflict (id) do update set place_ids = excluded.place_ids, client = excluded.client,
      quoted_total = excluded.quoted_total, currency = excluded.currency, expires_at = excluded.expires_at`;
  await tx`
    insert into holds (event_id, id, place_ids, client, pass_id, presale_code, quoted_total, currency, expires_at)
    select ${holds[0].eventId}, i, p, c, q, s, t, u, to_timestamp(e / 1000.0::float8)
    from json_to_recordset(${JSON.stringify(rows)}::text::json)
      as hold (i uuid, p int[], c text, q uuid, s text, t bigint, u text, e bigint)
    ${mayExist ? replacing : tx``}`.execute();
}

/** Whether enough is free for the smallest party on the waitlist. Wheelchair places are not offered to it. */
async function waitingPartyFits(tx: Tx, eventId: number, hall: Hall): Promise<boolean> {
  const rows = await tx`
    select from (
      select party_size from waitlist where event_id = ${eventId} and status = 'waiting' order by party_size limit 1
    ) as smallest
    where party_size = (
      select count(*) from (
        select from places
        where event_id = ${eventId} and (state = 'free' or held_until <= clock_timestamp())
          and block_id is null and id <> all(${hall.wheelchairIds}::int[])
        limit party_size
      ) as free)`.execute();
  return rows.length > 0;
}
