import { Buffer } from "node:buffer";
import type { Tx } from "@/lib/platform/database.ts";
import { idRange } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { BARCODE_HASH, type BarcodeList, foldBarcode } from "./barcode.ts";

/** Each takes a thread of its own, and buyers need the rest of the machine. */
const HASHED_AT_ONCE = 4;
const LIST = { ttlMs: 60_000, bytes: (list: BarcodeList | undefined) => list?.entries.length ?? 0 };

/** Makes the event's doors fetch its barcodes again once `tx` commits. Gives its salt. */
export async function reviseBarcodeList(tx: Tx, eventId: number): Promise<string> {
  const [{ salt }] = await tx<{ salt: string }[]>`
    insert into barcode_lists (event_id) values (${eventId})
    on conflict (event_id) do update set version = default returning salt`;
  return salt;
}

/** The work is done off the thread that answers requests. */
export async function hashBarcodes(
  all: { barcode: string | null; salt: string }[],
): Promise<(string | null)[]> {
  const hashes: (string | null)[] = all.map(() => null);
  const waiting = all.entries();
  await Promise.all(Array.from({ length: HASHED_AT_ONCE }, async () => {
    for (const [index, { barcode, salt }] of waiting) {
      if (barcode) hashes[index] = await hashOf(barcode, salt);
    }
  }));
  return hashes;
}

async function hashOf(barcode: string, salt: string): Promise<string> {
  const { iterations, bytes } = BARCODE_HASH;
  const key = await crypto.subtle.importKey("raw", Buffer.from(foldBarcode(barcode)), "PBKDF2", false, [
    "deriveBits",
  ]);
  const method = { name: "PBKDF2", hash: "SHA-256", salt: Buffer.from(salt), iterations };
  return Buffer.from(await crypto.subtle.deriveBits(method, key, 8 * bytes)).toString("hex");
}

/** Undefined if going live has just deleted it. */
export function getBarcodeList(
  { cache, db: { sql } }: Platform,
  eventId: number,
  version: string,
): Promise<BarcodeList | undefined> {
  const [first, last] = idRange(eventId);
  return cache.get(`door/${eventId}/barcodes/${version}`, LIST, async () => {
    const [list] = await sql<BarcodeList[]>`
      select version, salt, listed.* from barcode_lists, (
        select coalesce(json_agg(distinct length(barcode)), '[]') as lengths,
          coalesce(string_agg(barcode_hash || ':' || ticket_id, ' '), '') as entries
        from imported_tickets where ticket_id between ${first} and ${last} and barcode is not null) as listed
      where event_id = ${eventId}`;
    return list;
  });
}
