import { msg } from "@/lib/i18n/message.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { AcceptedPlan } from "./accept_plan.ts";

/** Waits in the database between upload and confirmation, so any process can draw it and no file is sent twice. */
export interface PlanPreview extends AcceptedPlan {
  /** The venue whose plan it would replace, and the version that staff had open. */
  venueId: number | null;
  venueVersion: number | null;
  name: string;
  pasted: string;
}

const MAX_KEPT = 20;
const BYTES_A_SEAT = 250;
const LOADED = {
  ttlMs: 60_000,
  bytes: ({ plan, pasted }: PlanPreview) => plan.seats.length * BYTES_A_SEAT + 2 * pasted.length,
};

export function savePreview({ db }: Platform, actor: Actor, preview: PlanPreview): Promise<string> {
  const { venueId, venueVersion, name, plan, warnings, pasted } = preview;
  return db.transaction({ actor }, async (tx) => {
    await tx`
      delete from plan_previews where created_at < now() - interval '1 day'
        or id in (select id from plan_previews order by created_at desc offset ${MAX_KEPT - 1})`;
    const [{ id }] = await tx<{ id: string }[]>`
      insert into plan_previews (venue_id, venue_version, name, data, warnings, pasted)
      values (${venueId}, ${venueVersion}, ${name}, ${JSON.stringify(plan)}::text::json,
        ${JSON.stringify(warnings)}::text::json, ${pasted.replaceAll("\0", "")})
      returning id`;
    return id;
  });
}

export async function getPreview({ cache, db }: Platform, id: string): Promise<PlanPreview> {
  if (!isUuid(id)) throw previewGone();
  return await cache.get(`previews/${id}`, LOADED, async () => {
    const [preview] = await db.sql<PlanPreview[]>`
      select venue_id, venue_version, name, data as plan, warnings, pasted from plan_previews where id = ${id}`;
    if (!preview) throw previewGone();
    return preview;
  });
}

/** Only one confirmation gets past this, so a double click makes one venue. */
export async function usePreview(tx: Tx, { cache }: Platform, id: string): Promise<void> {
  const { count } = await tx`delete from plan_previews where id = ${id}`;
  if (count === 0) throw previewGone();
  await cache.drop(tx, `previews/${id}`);
}

function previewGone(): Refusal {
  const message = msg(
    "This preview has been saved already, or has expired. " +
      "Look under Venues, or upload the plan again.",
  );
  return new Refusal("missing", "not_found", message);
}
