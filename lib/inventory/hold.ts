import type { SeasonTerms } from "@/lib/events/season_event.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { eventIdOf, isUuid } from "@/lib/platform/ids.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";

const NO_SUCH_HOLD = msg("There is no such hold.");

/** A row of `holds`. Whether it still has its places is written on the places. */
export interface Hold {
  id: string;
  eventId: number;
  placeIds: number[];
  client: string | null;
  passId: string | null;
  presaleCode: string | null;
  /** What the buyer last saw, at standard prices. */
  quotedTotal: number;
  currency: string | null;
  extended: boolean;
  /** Set once it has been checked out. */
  orderId: string | null;
  expiresAt: Date;
  /** It keeps its places until its end, whatever becomes of an attempt to pay. A renewal's offer is such a hold. */
  firm?: boolean | null;
  /** On each row of a season's hold, the id of the row that stands for them all. */
  leadId?: string | null;
  /** On that row. Its nights are the soonest first, and have their places in the order of its own. */
  season?: (SeasonTerms & { nights: Pick<Hold, "id" | "eventId" | "placeIds">[] }) | null;
}

export async function findHold(sql: Reader, id: string): Promise<Hold | undefined> {
  const [hold] = isUuid(id) ? await sql<Hold[]>`select * from holds where id = ${id}` : [];
  return hold && isWhole(hold) ? hold : undefined;
}

/** False for a row that is only one night of a season's hold. */
export function isWhole({ id, leadId }: Hold): boolean {
  return !leadId || leadId === id;
}

export async function getHold(sql: Reader, id: string): Promise<Hold> {
  const hold = await findHold(sql, id);
  if (!hold) throw noSuchHold();
  return hold;
}

/** Lock holds before their places. A season's hold comes with the rows of its other nights. */
export async function lockHolds(tx: Tx, ids: string[]): Promise<Map<string, Hold>> {
  const holds = ids.length === 0
    ? []
    : await tx<Hold[]>`select * from holds where id = any(${ids}::uuid[]) order by id for update`.execute();
  const locked = new Map(holds.map((hold) => [hold.id, hold]));
  const others = holds.flatMap(({ season }) => season?.nights.filter(({ id }) => !locked.has(id)) ?? []);
  return others.length === 0
    ? locked
    : new Map([...locked, ...await lockHolds(tx, others.map(({ id }) => id))]);
}

export async function lockHold(tx: Tx, id: string): Promise<Hold> {
  const hold = isUuid(id) ? (await lockHolds(tx, [id])).get(id) : undefined;
  if (!hold) throw noSuchHold();
  return hold;
}

export function isLive(hold: Hold, nowMs = Date.now()): boolean {
  return hold.orderId === null && hold.expiresAt.getTime() > nowMs;
}

export function holdExpired(): Refusal {
  return new Refusal("gone", "hold_expired", msg("Your hold has ended, and its seats are back on sale."));
}

export function alreadyOrdered(): Refusal {
  return new Refusal("conflict", "already_ordered", msg("These seats have already been ordered."));
}

export function noSuchHold(): Refusal {
  return notFound(NO_SUCH_HOLD);
}

/** Anything that cannot be a hold's id is refused as an unknown one. */
export function eventIdOfHold(id: string): number {
  return eventIdOf(id, NO_SUCH_HOLD);
}
