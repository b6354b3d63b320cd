import type { SeasonTerms } from "@/lib/events/season_event.ts";
import { lockPresales } from "./presales.ts";
import { list, msg } from "@/lib/i18n/message.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { companionsOf } from "@/lib/venues/companions.ts";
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
  /** Its end, in place of `seconds`, and of the end that the hold had. */
  until?: Date;
  quotedTotal: number;
  currency: string;
  presaleCode: string | null;
  /** Sales have not opened, so it needs room within its code's limits. */
  early: boolean;
  /** For the box office, and for the waitlist's own offers. */
  aheadOfWaitlist: boolean;
  /** For staff: the places that they named, which they may have even out of a named block. */
  fromBlocks?: number[];
  /** For a season: what it is sold as, and its events, the soonest first. */
  season?: SeasonTerms & { nightIds: number[] };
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
  services: InventoryServices,
  stock: Stock,
  claims: Claim[],
): Promise<(Hold | Refusal)[]> {
  const knownIds = claims.filter((claim) => claim.mayExist).map((claim) => claim.holdId);
  const holds = await lockHoldIds(tx, knownIds);
  const locked = await lockForClaims(tx, services, stock, claims, [...holds.values()]);
  const { nowMs } = locked.places;

  const granted = new Map<string, Hold>();
  const results = claims.map((claim) => {
    const before = granted.get(claim.holdId) ?? holds.get(claim.holdId);
    if (before && (before.eventId !== stock.eventId || before.leadId || !isLive(before, nowMs))) {
      return holdExpired();
    }
    const lost = locked.lost(claim);
    if (lost.length > 0) return seatsTaken(stock.hall, lost);
    const refusal = locked.refusalOf(claim);
    if (refusal) return refusal;
    const hold = locked.grant(claim, before, nowMs);
    granted.set(hold.id, hold);
    return hold;
  });
  await Promise.all([
    locked.places.save(services.inventory),
    saveHolds(tx, [...granted.values()], tx.mayRepeat || knownIds.length > 0),
  ]);
  return results;
}

/** Decides claims on one event, each in the light of those that were granted before it. */
interface LockedClaims {
  places: LockedPlaces;
  /** Those of its places that it cannot have. */
  lost(claim: Claim): number[];
  /** Any other reason against it. */
  refusalOf(claim: Claim): Refusal | null | undefined;
  grant(claim: Claim, before: Hold | undefined, nowMs: number): Hold;
}

/** Locks what claims on one event need, after the `holds` that they change. Call it for events in id order. */
export async function lockForClaims(
  tx: Tx,
  { config, metrics }: InventoryServices,
  { eventId, hall, view }: Stock,
  claims: Claim[],
  holds: Hold[],
): Promise<LockedClaims> {
  const placeIds: number[] = [];
  for (const each of [...claims, ...holds]) for (const id of each.placeIds) placeIds.push(id);
  const stopTimer = metrics.lockWait.startTimer();
  const [allowances, places, presales, partyFits] = await Promise.all([
    lockAllowances(tx, eventId, claims, config.CLIENT_SEAT_LIMIT),
    lockPlaces(tx, eventId, placeIds),
    lockPresales(tx, eventId, claims),
    waitingPartyFits(tx, eventId, hall),
  ]);
  stopTimer();
  view.learn(places.found);

  const added = (claim: Claim): number[] =>
    claim.placeIds.filter((id) => !places.belongsTo(id, claim.holdId));
  return {
    places,
    lost: (claim) =>
      added(claim).filter((id) =>
        !places.isFree(id) && !(places.isKept(id) && claim.fromBlocks?.includes(id))
      ),
    refusalOf: (claim) =>
      partyFits && !claim.aheadOfWaitlist && added(claim).length > 0
        ? WAITLIST_FIRST
        : allowances.refusalOf(claim) ?? presales?.refusalOf(claim),
    grant(claim, before, nowMs) {
      allowances.spend(claim);
      presales?.spend(claim);
      return grant(places, eventId, claim, before, nowMs);
    },
  };
}

export function seatsTaken(hall: Hall, ids: number[]): Refusal {
  const message = msg("{count, plural, one {{seats} was} other {{seats} were}} just taken.", {
    count: ids.length,
    seats: list(ids.map((id) => shortPlaceLabel(hall.seat(id) ?? hall.place(id)))),
  });
  return new Refusal("conflict", "seat_taken", message, { seats: ids });
}

/** Locks the ids themselves as well, since a double click may be making the same hold twice. */
export async function lockHoldIds(tx: Tx, ids: string[]): Promise<Map<string, Hold>> {
  if (ids.length === 0) return new Map();
  const [, holds] = await Promise.all([
    tx`select count(pg_advisory_xact_lock(hashtextextended(id, 0))) from unnest(${ids.toSorted()}::text[]) as id`
      .execute(),
    lockHolds(tx, ids),
  ]);
  return holds;
}

function grant(
  places: LockedPlaces,
  eventId: number,
  claim: Claim,
  before: Hold | undefined,
  nowMs: number,
): Hold {
  const { holdId: id, placeIds, client, passId, presaleCode, quotedTotal, currency } = claim;
  const expiresAt = claim.until ?? before?.expiresAt ?? new Date(nowMs + claim.seconds * 1000);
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

/** Whether enough is free for the smallest party on the waitlist. Wheelchair places and kept seats are not offered to it. */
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
          and not (id = any(${[...companionsOf(hall).keys()]}::int[])
            and (select keep_companion_seats from events where id = ${eventId}))
        limit party_size
      ) as free)`.execute();
  return rows.length > 0;
}
