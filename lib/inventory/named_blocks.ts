import type { Event } from "@/lib/events/event.ts";
import type { Reader } from "@/lib/platform/database.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import type { InventoryServices } from "./inventory.ts";
import { PLACE_STATES } from "./place_state.ts";

/** A seat, or so many places of a standing area, whose row and number are empty. */
export interface PlaceName {
  section: string;
  row: string;
  number: string;
  count: number;
}

/** A row of `blocks`. It belongs to one event or to a show. */
export interface NamedBlock {
  id: number;
  eventId: number | null;
  showId: string | null;
  name: string;
  places: PlaceName[];
  /** How long before each start it goes on sale by itself. */
  releaseMinutes: number | null;
  version: number;
}

/** Where staff act on blocks: on every date of a show, or with `eventId` on that date alone. */
export interface BlockScope {
  showId: string;
  eventId: number | null;
}

/** What the counter can sell of a block. */
export interface KeptBlock {
  id: number;
  name: string;
  /** Ascending, and never empty. Staff's holds take them as `seats`, standing places too. */
  placeIds: number[];
}

const BLOCKED = PLACE_STATES.indexOf("blocked");

/** The places that are waiting in an event's named blocks. An event without any costs no query. */
export async function keptBlocks({ db, inventory }: InventoryServices, event: Event): Promise<KeptBlock[]> {
  const { view } = await inventory.stockOf(event);
  view.settle();
  const waiting = [...view.keptFor.keys()].filter((id) => view.states[id] === BLOCKED).sort((a, b) => a - b);
  if (waiting.length === 0) return [];
  const byBlock = Map.groupBy(waiting, (id) => view.keptFor.get(id)!);
  const blocks = await db.sql<{ id: number; name: string }[]>`
    select id, name from blocks where id = any(${[...byBlock.keys()]}::int[]) order by id`;
  return blocks.map(({ id, name }) => ({ id, name, placeIds: byBlock.get(id)! }));
}

/** The show's blocks and then the event's, each oldest first. */
export function blocksReaching(sql: Reader, { eventId, showId }: BlockScope): Promise<NamedBlock[]> {
  return sql<NamedBlock[]>`
    select * from blocks where event_id = ${eventId} or show_id = ${showId} order by show_id is null, id`;
}

export function nameKey({ section, row, number }: Omit<PlaceName, "count">): string {
  return JSON.stringify([section, row, number]);
}

export function namesOf(hall: Hall, ids: number[]): PlaceName[] {
  return [...Map.groupBy(ids.map((id) => hall.place(id)), nameKey).values()]
    .map(([{ section, row, number }, ...others]) => ({ section, row, number, count: others.length + 1 }));
}

export function countNamed(names: PlaceName[]): number {
  return names.reduce((total, { count }) => total + count, 0);
}
