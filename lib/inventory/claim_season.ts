import { msg } from "@/lib/i18n/message.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { derivedId } from "@/lib/platform/ids.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { type Claim, lockForClaims, lockHoldIds, seatsTaken } from "./claim.ts";
import { type Hold, holdExpired, isLive } from "./hold.ts";
import type { InventoryServices, Stock } from "./inventory.ts";
import type { NightStock } from "./season_view.ts";

const SEATS_FIXED = new Refusal(
  "conflict",
  "seats_fixed",
  msg("These seats are kept for a renewal. Choose others through its link."),
);

/** `claimPlaces` for a season's stock: each claim wins its places on every night, or on none. */
export async function claimSeasonPlaces(
  tx: Tx,
  services: InventoryServices,
  { hall, nights = [] }: Stock,
  claims: Claim[],
): Promise<(Hold | Refusal)[]> {
  const holds = await lockHoldIds(tx, claims.filter((claim) => claim.mayExist).map((claim) => claim.holdId));
  const split = claims.map((claim) => nights.map((night, index) => claimOnNight(claim, night, index === 0)));
  const locked = await Promise.all(nights.map(({ stock }, index) => {
    const own = [...holds.values()].filter(({ eventId }) => eventId === stock.eventId);
    return lockForClaims(tx, services, stock, split.map((each) => each[index]), own);
  }));
  const nowMs = Math.max(...locked.map(({ places }) => places.nowMs));

  const granted = new Map<string, Hold>();
  const results = claims.map((claim, at) => {
    const own = split[at];
    const before = own.map(({ holdId }) => granted.get(holdId) ?? holds.get(holdId));
    if (before[0] && !before.every((hold) => hold && isLive(hold, nowMs))) return holdExpired();
    // Otherwise its holder could keep any seats at all until its distant end.
    if (before[0]?.firm && !claim.until) return SEATS_FIXED;
    const lostByNight = locked.map((night, index) => night.lost(own[index]));
    const lost = claim.placeIds.filter((id) =>
      nights.some(({ ids }, index) => lostByNight[index].includes(ids[id]))
    );
    if (lost.length > 0) return seatsTaken(hall, lost);
    const refusal = locked.map((night, index) => night.refusalOf(own[index])).find((each) => each);
    if (refusal) return refusal;

    const rows = locked.map((night, index) => night.grant(own[index], before[index], nowMs));
    for (const row of rows) granted.set(row.id, Object.assign(row, { leadId: claim.holdId }));
    const { nightIds, ...terms } = claim.season!;
    const inTurn = nightIds.map((id) => rows.find(({ eventId }) => eventId === id)!);
    rows[0].season = {
      ...terms,
      nights: inTurn.map(({ id, eventId, placeIds }) => ({ id, eventId, placeIds })),
    };
    return rows[0];
  });
  await Promise.all([
    ...locked.map(({ places }) => places.save(services.inventory)),
    saveRows(tx, [...granted.values()]),
  ]);
  return results;
}

/** The leading row has the hold's id, its total and its waiting-room pass. */
function claimOnNight(claim: Claim, { stock: { eventId }, ids }: NightStock, leads: boolean): Claim {
  return {
    ...claim,
    ...!leads && { holdId: derivedId(eventId, "night", claim.holdId), passId: null, quotedTotal: 0 },
    placeIds: claim.placeIds.map((id) => ids[id]),
    fromBlocks: claim.fromBlocks?.map((id) => ids[id]),
  };
}

async function saveRows(tx: Tx, holds: Hold[]): Promise<void> {
  if (holds.length === 0) return;
  await tx`
    insert into holds (
      id, event_id, lead_id, season, place_ids, client, pass_id, quoted_total, currency, expires_at)
    select * from json_to_recordset(${JSON.stringify(holds)}::text::json) as hold (
      id uuid, "eventId" int, "leadId" uuid, season jsonb, "placeIds" int[], client text, "passId" uuid,
      "quotedTotal" bigint, currency text, "expiresAt" timestamptz)
    on conflict (id) do update set season = excluded.season, place_ids = excluded.place_ids,
      client = excluded.client, quoted_total = excluded.quoted_total, currency = excluded.currency,
      expires_at = excluded.expires_at`.execute();
}
