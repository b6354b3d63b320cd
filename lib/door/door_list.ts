import type { JWK } from "jose";
import type { Event } from "@/lib/events/event.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import type { Database } from "@/lib/platform/database.ts";
import { idRange } from "@/lib/platform/ids.ts";
import type { AddOnList } from "./add_ons.ts";
import type { BarcodeList } from "./barcodes/barcode.ts";
import { getBarcodeList } from "./barcodes/barcode_lists.ts";
import { type DoorRules, doorRules, listKey } from "./rules.ts";
import { passTickets } from "./season_passes.ts";
import { getShortCodeNews } from "./short_codes/short_code_batches.ts";
import type { ShortCodeList, ShortCodeNews } from "./short_codes/short_code_list.ts";

/** What a door needs to go on without a network. Tickets are named by `listKey`. */
export interface DoorList extends Tickets {
  gate: DoorRules;
  keys: JWK[];
  /** So that the door can correct its clock. */
  nowMs: number;
  /** Left out if the door has this version already. */
  barcodes?: BarcodeList;
  addOns?: AddOnList;
  /** Left out for a door whose page is older than short codes. */
  shortCodes?: ShortCodeList;
}

/** As the server sends it. */
export interface DoorNews extends DoorList {
  shortCodes?: ShortCodeNews;
}

interface Tickets {
  /** It knows of everything that was committed before this. */
  atMs: number;
  validCount: number;
  /** Why each void ticket is void. */
  voided: Record<string, string>;
  /** Imported tickets that wait for their money. */
  unpaid?: string[];
  /** When each was admitted. Null for one whose admission was undone. */
  admitted: Record<string, number | null>;
  /** When each guest who is out went out. Null for one who is no longer out. Lists kept from 0.1.0 lack it. */
  outside?: Record<string, number | null>;
  /** By the `listKey` of each season pass, the id of its ticket. */
  passes?: Record<string, string>;
  /** False if `admitted`, `outside` and `passes` have only the latest changes, to lay over the list that the door has. */
  whole: boolean;
  /** Null if the event has no old barcodes. */
  barcodesVersion?: string | null;
}

const MAX_CATCH_UP_MS = 60_000;
/** Twice the catch-up, to cover transactions that committed long after they wrote. */
const CHANGES_SECONDS = 120;
/** Every door polls, and they all share one reading. */
const SHARED = { ttlMs: 1_000 };

/** `sinceMs` is the `atMs` of the list that the door has, or NaN. The others are the versions that it has. */
export async function getDoorList(
  services: OrderServices,
  event: Event,
  sinceMs: number,
  knownBarcodes?: string | null,
  knownShortCodes: string | null = null,
): Promise<DoorNews> {
  const { cache, db, codes } = services;
  const shortCodes = knownShortCodes === null
    ? undefined
    : await getShortCodeNews(services, event, knownShortCodes);
  const whole = !(Math.abs(Date.now() - sinceMs) < MAX_CATCH_UP_MS);
  const tickets = await cache.get(
    `door/${event.id}/${whole}`,
    SHARED,
    () => readTickets(db, event.id, whole),
  );
  const version = tickets.barcodesVersion;
  const barcodes = version && version !== knownBarcodes
    ? await getBarcodeList(services, event.id, version)
    : undefined;
  return {
    ...tickets,
    barcodes,
    shortCodes,
    gate: doorRules(event),
    keys: codes.jwks.keys,
    nowMs: Date.now(),
  };
}

async function readTickets({ sql }: Database, eventId: number, whole: boolean): Promise<Tickets> {
  const atMs = Date.now();
  const [first, last] = idRange(eventId);
  // A ticket that replaces another may inherit an admission with no scan of its own, so those are always among the changes.
  const listed = whole ? sql`admitted_at is not null` : sql`(replaces is not null or id in (
    select ticket_id from scans
    where event_id = ${eventId} and changed_at > now() - make_interval(secs => ${CHANGES_SECONDS})))`;
  // An unpaid ticket has no code, unless it came with one.
  const imported = sql`select ticket_id from imported_tickets where ticket_id between ${first} and ${last}`;
  const [row] = await sql<Omit<Tickets, "atMs" | "whole">[]>`
    select count(*) filter (where status = 'valid') as valid_count,
      (select version from barcode_lists where event_id = ${eventId}) as barcodes_version,
      coalesce(json_object_agg(right(id::text, 12), coalesce(void_reason, ''))
        filter (where status = 'void' and (void_reason is distinct from 'unpaid' or id in (${imported}))), '{}') as voided,
      coalesce(json_agg(right(id::text, 12)) filter (where status = 'pending' and id in (${imported})), '[]') as unpaid,
      coalesce(json_object_agg(right(id::text, 12), floor(extract(epoch from admitted_at) * 1000))
        filter (where status = 'valid' and ${listed}), '{}') as admitted,
      coalesce(json_object_agg(right(id::text, 12), floor(extract(epoch from left_at) * 1000))
        filter (where status = 'valid' and ${whole ? sql`left_at is not null` : listed}), '{}') as outside
    from tickets where id between ${first} and ${last}`;
  const passes = [...await passTickets(sql, eventId, whole ? undefined : { seconds: CHANGES_SECONDS })];
  return {
    ...row,
    passes: Object.fromEntries(passes.map(([id, ticketId]) => [listKey(id), ticketId])),
    atMs,
    whole,
  };
}
