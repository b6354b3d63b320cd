import type { Reader } from "@/lib/platform/database.ts";
import { idRange } from "@/lib/platform/ids.ts";
import type { Objection } from "../objection.ts";
import { type Direction, NOT_A_TICKET } from "../rules.ts";
import { barcodeSpellings } from "./spellings.ts";

interface Bearer {
  ticketId: string;
  barcode: string;
  /** The place among the spellings of the one that it has, from 1. */
  spelling: number;
  isHere: boolean;
}

/**
 * The imported ticket that a barcode stands for at this event. Of several that share it, the one that this scan has
 * moved before, or else one that can still pass.
 */
export async function findBarcode(
  sql: Reader,
  eventId: number,
  text: string,
  { scanId, direction }: { scanId: string; direction: Direction },
): Promise<string | Objection> {
  if (text.includes("\0") || !text.isWellFormed()) return NOT_A_TICKET;
  const [first, last] = idRange(eventId);
  const bearers = await sql<Bearer[]>`
    select i.ticket_id, i.barcode, s.spelling, t.event_id = ${eventId} as is_here
    from unnest(${barcodeSpellings(text)}::text[]) with ordinality as s (text, spelling)
    join imported_tickets i on lower(i.barcode collate "C") = s.text collate "C" and i.barcode is not null
    join tickets t on t.id = i.ticket_id
    where s.spelling = 1 or i.ticket_id between ${first} and ${last}
    order by exists (select from scans where ticket_id = t.id and id = ${scanId}) desc, t.status <> 'valid',
      (t.admitted_at is not null and t.left_at is null) = ${
    direction === "in"
  }, t.left_at is null, t.place_id`;

  const asTyped = bearers.filter(({ spelling }) => spelling === 1);
  const exact = asTyped.filter(({ barcode }) => barcode === text.trim());
  const meant = [exact, asTyped, bearers].find((some) => some.length > 0);
  if (!meant) return NOT_A_TICKET;
  // A keyboard may have made this of either of two barcodes.
  if (meant.some(({ spelling }) => spelling !== meant[0].spelling)) return NOT_A_TICKET;
  return meant.find(({ isHere }) => isHere)?.ticketId ?? { reason: "other_event" };
}
