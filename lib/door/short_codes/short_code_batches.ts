import type { Event } from "@/lib/events/event.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { idRange } from "@/lib/platform/ids.ts";
import { hashBarcodes } from "../barcodes/barcode_lists.ts";
import type { ShortCodeNews } from "./short_code_list.ts";

/** A door waits for one batch. */
export const BATCH_SIZE = 1_000;
/** Every door polls, and they all share one look for new tickets. */
const SHARED = { ttlMs: 1_000 };
const KEEP_DAYS = 7;

/** The hashes that came after the version `known`, having first made a batch of those that are missing. */
export async function getShortCodeNews(
  services: OrderServices,
  event: Event,
  known: string,
): Promise<ShortCodeNews> {
  const { cache, codes, db: { sql } } = services;
  const own = sql`event_id = ${event.id} and test_mode = ${event.testMode}`;
  const [{ next, had }] = await sql<{ next: number; had: number | null }[]>`
    select coalesce(max(number), 0) + 1 as next, max(number) filter (where version::text = ${known}) as had
    from short_code_batches where ${own}`;
  const key = `door/${event.id}/short codes/${event.testMode}/${next}`;
  const hasMore = await cache.get(key, SHARED, () => addBatch(services, event, next));
  const batches = await sql<{ version: string; entries: string }[]>`
    select version, entries from short_code_batches where ${own} and number > ${had ?? 0} order by number`;
  return {
    version: batches.at(-1)?.version ?? (had ? known : ""),
    salt: codes.short.saltFor(event.id),
    entries: batches.map(({ entries }) => entries).join(""),
    whole: !had,
    hasMore,
  };
}

/** Says whether more may be missing. Of two processes that make the same number, one's is kept. */
async function addBatch(
  { codes, db: { sql } }: OrderServices,
  event: Event,
  number: number,
): Promise<boolean> {
  const [first, last] = idRange(event.id);
  // Void tickets too, so that a door can say why it refuses one.
  const missing = await sql<{ id: string }[]>`
    select id from tickets
    where id between ${first} and ${last} and status <> 'pending' and void_reason is distinct from 'unpaid'
    union all select pass_id from lines where event_id = ${event.id} and pass_id is not null
    except select unnest(ids) from short_code_batches where event_id = ${event.id} and test_mode = ${event.testMode}
    limit ${BATCH_SIZE}`;
  if (missing.length === 0) return false;
  const ids = missing.map(({ id }) => id);
  const salt = codes.short.saltFor(event.id);
  const hashes = await hashBarcodes(ids.map((id) => ({ barcode: codes.short.of(id), salt })));
  const entries = ids.map((id, index) => `${hashes[index]}:${id} `).join("");
  await sql`
    insert into short_code_batches (event_id, test_mode, number, ids, entries)
    select id, test_mode, ${number}, ${ids}::uuid[], ${entries} from events
    where id = ${event.id} and test_mode = ${event.testMode} on conflict do nothing`;
  return ids.length === BATCH_SIZE;
}

/** Any that a door still wants are made again. */
export async function forgetOldBatches(sql: Reader): Promise<void> {
  await sql`
    delete from short_code_batches b using events e
    where e.id = b.event_id and (b.test_mode <> e.test_mode
      or e.starts_at + make_interval(days => ${KEEP_DAYS}, mins => e.duration_minutes) < now())`;
}
