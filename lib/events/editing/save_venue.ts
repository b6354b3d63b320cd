import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { staleVersion } from "@/lib/platform/refusal.ts";
import type { PlanText } from "@/lib/venues/plan_text.ts";
import { getSettledPreview, usePreview } from "@/lib/venues/previews.ts";
import { deletePlanIfUnused, insertPlan, insertVenue, lockVenue } from "@/lib/venues/venues.ts";

export interface VenueEdit {
  name: string;
  address: string;
  version: number;
  /** Stored as a new plan. Events keep the one they have. */
  plan?: PlanText;
}

export function updateVenue(platform: Platform, actor: Actor, id: number, edit: VenueEdit): Promise<void> {
  return platform.db.transaction({ actor }, (tx) => writeVenue(tx, platform, id, edit));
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
  return await platform.db.transaction({ actor }, async (tx) => {
    await usePreview(tx, platform, previewId);
    if (venueId === null) return (await insertVenue(tx, { ...edit, plan })).id;
    await writeVenue(tx, platform, venueId, { ...edit, plan });
    return venueId;
  });
}

async function writeVenue(tx: Tx, { cache }: Platform, id: number, edit: VenueEdit): Promise<void> {
  const before = await lockVenue(tx, id);
  if (before.version !== edit.version) throw staleVersion();
  const planId = edit.plan && !await isStoredAs(tx, edit.plan, before.planId)
    ? await insertPlan(tx, edit.plan)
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
