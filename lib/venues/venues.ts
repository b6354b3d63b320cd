import type { Actor, Database, Tx } from "@/lib/platform/database.ts";
import { countPlaces, type Plan } from "./plan.ts";

export interface NewVenue {
  name: string;
  address?: string;
  plan: Plan;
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

export async function insertPlan(tx: Tx, plan: Plan): Promise<number> {
  const [{ id }] = await tx<{ id: number }[]>`
    insert into plans (data, place_count) values (${JSON.stringify(plan)}::text::json, ${countPlaces(plan)})
    returning id`;
  return id;
}
