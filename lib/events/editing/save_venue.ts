import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { staleVersion } from "@/lib/platform/refusal.ts";
import { getVenue } from "@/lib/venues/find_venue.ts";
import { getHall, type Lineage } from "@/lib/venues/hall.ts";
import { nextLineage } from "@/lib/venues/match_plans.ts";
import { parsePlan, type PlanText, planText } from "@/lib/venues/plan_text.ts";
import { getSettledPreview, usePreview } from "@/lib/venues/previews.ts";
import { deletePlanIfUnused, insertPlan, insertVenue, lockVenue } from "@/lib/venues/venues.ts";

export interface VenueEdit {
  name: string;
  address: string;
  version: number;
  /** Stored as a new plan. Events keep the one they have until they take it. */
  plan?: PlanText;
}

export async function updateVenue(
  platform: Platform,
  actor: Actor,
  id: number,
  edit: VenueEdit,
): Promise<void> {
  const lineage = await lineageOf(platform, id, edit);
  await platform.db.transaction({ actor }, (tx) => writeVenue(tx, platform, id, edit, lineage));
}

/** Makes a previewed plan a new venue's, or the newest of the venue it was uploaded for. Returns the venue's id. */
export async function confirmPreview(
  platform: Platform,
  actor: Actor,
  previewId: string,
  edit: Omit<VenueEdit, "plan">,
  reading?: number,
): Promise<number> {
  const { venueId, plan } = await getSettledPreview(platform, previewId, reading);
  const lineage = venueId === null ? undefined : await lineageOf(platform, venueId, { ...edit, plan });
  return await platform.db.transaction({ actor }, async (tx) => {
    await usePreview(tx, platform, previewId);
    if (venueId === null) return (await insertVenue(tx, { ...edit, plan })).id;
    await writeVenue(tx, platform, venueId, { ...edit, plan }, lineage);
    return venueId;
  });
}

/** Worked out before the transaction, whose check of the version says that it still holds. */
async function lineageOf(platform: Platform, id: number, edit: VenueEdit): Promise<Lineage | undefined> {
  if (!edit.plan) return undefined;
  const { planId, version } = await getVenue(platform.db.sql, id);
  if (version !== edit.version) throw staleVersion();
  const { json, keys } = planText(edit.plan);
  return await nextLineage(await getHall(platform, planId), await parsePlan(json), keys);
}

async function writeVenue(
  tx: Tx,
  { cache }: Platform,
  id: number,
  edit: VenueEdit,
  lineage?: Lineage,
): Promise<void> {
  const before = await lockVenue(tx, id);
  if (before.version !== edit.version) throw staleVersion();
  const planId = edit.plan && !await isStoredAs(tx, edit.plan, before.planId)
    ? await insertPlan(tx, edit.plan, lineage)
    : before.planId;
  await tx`
    update venues set name = ${edit.name}, address = ${edit.address}, plan_id = ${planId}, version = version + 1
    where id = ${id}`;
  await deletePlanIfUnused(tx, before.planId);
  await cache.drop(tx, EVENTS_CACHE);
}

async function isStoredAs(tx: Tx, plan: PlanText, planId: number): Promise<boolean> {
  const rows = await tx`select from plans where id = ${planId} and data::text = ${plan.json}`;
  return rows.length > 0;
}
