import type { Reader } from "@/lib/platform/database.ts";
import { type BlockDate, type Releaser, releaseTime } from "./block_dates.ts";
import { countNamed, type NamedBlock } from "./named_blocks.ts";

/** How a block stands on one date. */
export interface BlockOnDate extends BlockDate {
  releasedBy: Releaser | null;
  releasesAt: Date | null;
  /** Waiting in the block. */
  keptIds: number[];
  /** Sold or held, before the block was made or out of it. They come to it if they come back. */
  takenIds: number[];
  /** How many of its places the date lacks: not in its plan, in another block, or released singly. */
  missing: number;
}

export interface BlockReport {
  block: NamedBlock;
  dates: BlockOnDate[];
}

interface Row {
  blockId: number;
  eventId: number;
  releasedBy: Releaser | null;
  keptIds: number[] | null;
  takenIds: number[] | null;
}

/** Each block on those of the dates that it has reached. */
export async function reportBlocks(
  sql: Reader,
  blocks: NamedBlock[],
  dates: BlockDate[],
): Promise<BlockReport[]> {
  if (blocks.length === 0) return [];
  const [blockIds, eventIds] = [blocks.map(({ id }) => id), dates.map(({ event }) => event.id)];
  const rows = await sql<Row[]>`
    select * from block_dates left join (
      select block_id, event_id, array_agg(id order by id) filter (where not taken) as kept_ids,
        array_agg(id order by id) filter (where taken) as taken_ids
      from places, lateral (select state = 'sold' or coalesce(held_until > now(), false) as taken) as place
      where event_id = any(${eventIds}::int[]) and block_id = any(${blockIds}::int[]) group by block_id, event_id
    ) as found using (block_id, event_id)
    where event_id = any(${eventIds}::int[]) and block_id = any(${blockIds}::int[])`;
  const found = new Map(rows.map((row) => [`${row.blockId} ${row.eventId}`, row]));
  return blocks.map((block) => ({
    block,
    dates: dates.flatMap((date) => {
      const row = found.get(`${block.id} ${date.event.id}`);
      return row ? onDate(block, date, row) : [];
    }),
  }));
}

function onDate(block: NamedBlock, date: BlockDate, row: Row): BlockOnDate {
  const [keptIds, takenIds] = [row.keptIds ?? [], row.takenIds ?? []];
  return {
    ...date,
    releasedBy: row.releasedBy,
    releasesAt: releaseTime(block, date.event),
    keptIds,
    takenIds,
    missing: row.releasedBy ? 0 : Math.max(0, countNamed(block.places) - keptIds.length - takenIds.length),
  };
}
