import { msg } from "@/lib/i18n/message.ts";
import { z } from "zod";
import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { Actor, Database, Tx } from "@/lib/platform/database.ts";
import { lineSchema, nameSchema } from "@/lib/platform/input.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import type { Lineage, Numbering } from "./hall.ts";
import type { Plan } from "./plan.ts";
import { type PlanText, planText } from "./plan_text.ts";

export const venueSchema = z.object({ name: nameSchema, address: lineSchema.default("") });

export interface NewVenue {
  name: string;
  address?: string;
  plan: Plan | PlanText;
  demo?: boolean;
}

export function createVenue(db: Database, actor: Actor, venue: NewVenue): Promise<{ id: number }> {
  return db.transaction({ actor }, (tx) => insertVenue(tx, venue));
}

export async function insertVenue(tx: Tx, venue: NewVenue): Promise<{ id: number; planId: number }> {
  const planId = await insertPlan(tx, venue.plan);
  const [{ id }] = await tx<{ id: number }[]>`
    insert into venues (name, address, plan_id, demo)
    values (${venue.name}, ${venue.address ?? ""}, ${planId}, ${venue.demo ?? false}) returning id`;
  return { id, planId };
}

/** Without a lineage, it is the first of its family. */
export async function insertPlan(tx: Tx, plan: Plan | PlanText, lineage?: Lineage): Promise<number> {
  const { json, placeCount } = planText(plan);
  const [{ id }] = await tx<{ id: number }[]>`
    insert into plans (data, place_count, family_id, key_runs, last_key)
    values (${json}::text::json, ${placeCount}, ${lineage?.familyId ?? null},
      ${lineage ? arrayLiteral(lineage.keyRuns) : null}::int[], ${lineage?.lastKey ?? null})
    returning id`;
  return id;
}

/** The id of a plan that numbers its source so. Dates of a run that have the same ids share one. */
export async function storeNumbering(tx: Tx, numbering: Numbering, placeCount: number): Promise<number> {
  const { sourceId, idRuns, lastId } = numbering;
  if (idRuns.length === 2 && lastId === placeCount) return sourceId;
  const runs = arrayLiteral(idRuns);
  const [twin] = await tx<{ id: number }[]>`
    select id from plans where source_id = ${sourceId} and last_id = ${lastId} and id_runs = ${runs}::int[]
    limit 1 for key share`;
  if (twin) return twin.id;
  const [{ id }] = await tx<{ id: number }[]>`
    insert into plans (source_id, id_runs, last_id, place_count)
    values (${sourceId}, ${runs}::int[], ${lastId}, ${placeCount}) returning id`;
  return id;
}

export async function deletePlanIfUnused(tx: Tx, id: number): Promise<void> {
  // Waits for whoever is starting to use it, so that the next statement sees them.
  await tx`select from plans where id = ${id} for update`;
  const [deleted] = await tx<{ sourceId: number | null }[]>`
    delete from plans where id = ${id}
      and not exists (select from venues where plan_id = ${id})
      and not exists (select from events where plan_id = ${id})
      and not exists (select from plans where source_id = ${id})
    returning source_id`;
  if (deleted?.sourceId) await deletePlanIfUnused(tx, deleted.sourceId);
}

/** Returns false, and deletes nothing, if the venue has events. */
export async function deleteVenueIfUnused(tx: Tx, id: number): Promise<boolean> {
  const { planId } = await lockVenue(tx, id);
  const photos = await tx<{ imageId: string }[]>`select image_id from section_photos where venue_id = ${id}`;
  const { count } = await tx`
    delete from venues where id = ${id} and not exists (select from events where venue_id = ${id})`;
  if (count === 0) return false;
  await tx`delete from images where id = any(${photos.map(({ imageId }) => imageId)}::uuid[])`;
  await deletePlanIfUnused(tx, planId);
  return true;
}

export function deleteVenue(db: Database, actor: Actor, id: number): Promise<void> {
  return db.transaction({ actor }, async (tx) => {
    if (await deleteVenueIfUnused(tx, id)) return;
    throw new Refusal("conflict", "venue_in_use", msg("This venue has events, so it cannot be deleted."));
  });
}

export async function lockVenue(tx: Tx, id: number): Promise<{ planId: number; version: number }> {
  const [venue] = await tx<{ planId: number; version: number }[]>`
    select plan_id, version from venues where id = ${id} for update`;
  if (!venue) throw notFound(msg("There is no such venue."));
  return venue;
}
