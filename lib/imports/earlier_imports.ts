// Telling which lines of a file were imported before, whatever has become of their tickets since.
import { hash } from "node:crypto";
import { foldBarcode } from "@/lib/door/barcodes/barcode.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { idRange } from "@/lib/platform/ids.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { type Labelled, shortPlaceLabel } from "@/lib/venues/place_label.ts";
import type { BookedTicket } from "./booked.ts";
import type { Findings } from "./findings.ts";
import { groupInSlices, inSlices } from "./in_slices.ts";
import type { ChangedSince } from "./outcome.ts";
import { folded } from "./spelling.ts";

/** A row of `imported_tickets`. */
export interface ImportedTicket {
  ticketId: string;
  orderId: string;
  party: string;
  seat: string;
  barcode: string | null;
}

export interface Earlier extends ImportedTicket, Labelled, Pick<Ticket, "placeId" | "status"> {
  reference: string;
  /** It, or a ticket that took its place, has not been given up. Any ticket of its exchange counts as that. */
  stands: boolean;
}

/** A ticket of the file, with what it is known by. */
export interface Listed extends Pick<ImportedTicket, "party" | "seat"> {
  booked: BookedTicket;
  /** The seat that it names, if the plan has it, and later the place that it is given. */
  placeId: number | null;
  earlier?: Earlier;
}

const SOUGHT_AT_ONCE = 2_000;

const MOVED = msg("Tickets have other seats in the file than when they were imported, and are not moved");
const CHANGED = msg("Tickets that were changed in Usher stay as they are");
const REISSUED = msg("Tickets take new barcodes from the file, and their earlier ones no longer admit");
const OTHER_PARTY = msg("Lines are skipped, because their barcodes were imported for another order or buyer");
const OTHER_DATE = msg(
  "Tickets were imported before for another date too. If they were moved, Usher now has them twice",
);

export function listed(booked: BookedTicket, placeId: number | null): Listed {
  const { order, section, row, seat } = booked;
  return {
    booked,
    placeId,
    party: order ? `#${order}` : buyerOf(booked),
    seat: seat && [section, row, seat].join("\t"),
  };
}

/** A digest, so that an erased buyer's name is not kept, and a later export still does not bring it back. */
function buyerOf({ email, name }: BookedTicket): string {
  return hash("sha256", email || folded(name)).slice(0, 24);
}

export function readEarlier(sql: Reader, eventId: number): Promise<Earlier[]> {
  const [first, last] = idRange(eventId);
  return sql<Earlier[]>`
    select i.ticket_id, i.order_id, i.party, i.seat, i.barcode, t.place_id, t.section, t."row", t.number, t.status,
      o.reference, case when t.status <> 'void' then true else (
        select bool_or(s.status <> 'void' or (s.void_reason = 'exchanged' and exists (
          with recursive later as (
            select order_id from exchanges where from_order_id = s.order_id and ticket_ids && array(
              select id from tickets where (order_id, line) = (s.order_id, s.line))
            union select x.order_id from later join exchanges x on x.from_order_id = later.order_id)
          select from later join tickets n using (order_id) where n.status <> 'void'))) is true
        from tickets s where (s.order_id, s.line) = (t.order_id, t.line)) end as stands
    from imported_tickets i join tickets t on t.id = i.ticket_id join orders o on o.id = i.order_id
    where i.ticket_id between ${first} and ${last} and t.id between ${first} and ${last}`;
}

type Known = Pick<Listed, "party" | "seat" | "placeId"> & { barcode: string | null };

/** The ways to know a ticket again, the surest first. The last are for those that lack a barcode on either side. */
const SAME_TICKET: ((ticket: Known) => string | null)[] = [
  ({ barcode, party, seat }) => barcode && `${barcode}\n${party}\n${seat}`,
  ({ barcode }) => barcode,
  ({ party, seat }) => seat ? `${party}\n${seat}` : null,
  ({ party, seat, placeId }) => seat && placeId ? `${party}\n${placeId}` : null,
];
const SAME_PARTY = ({ party, seat }: Known): string | null => party.startsWith("#") || !seat ? party : null;
const SAME_ORDER_STANDING = ({ party, seat }: Known): string | null =>
  party.startsWith("#") && !seat ? party : null;

/** Gives each line the earlier ticket that it is, and each earlier ticket to one line at most. Returns the rest. */
export async function pairWithEarlier(lines: Listed[], all: Earlier[]): Promise<Earlier[]> {
  // Of like tickets the last is paired first, so that a cancelled line gets the one that staff have refunded.
  const unpaired = new Set([...all.filter(({ stands }) => !stands), ...all.filter(({ stands }) => stands)]);
  // Where a seat was cancelled and booked again, the ticket is the line that stands.
  const isCancelled = ({ booked }: Listed): boolean => booked.status === "cancelled";
  const inTurn = [...lines.filter((line) => !isCancelled(line)), ...lines.filter(isCancelled)];
  const pair = async (
    keyOf: (ticket: Known) => string | null,
    candidates: Iterable<Earlier>,
    waiting: Listed[],
  ): Promise<void> => {
    const groups = await groupInSlices(candidates, keyOf);
    if (groups.size === 0) return;
    await inSlices(waiting, (line) => {
      if (line.earlier) return;
      line.earlier = groups.get(keyOf({ ...line, barcode: line.booked.barcode || null }) ?? "")?.pop();
      if (line.earlier) unpaired.delete(line.earlier);
    });
  };
  for (const keyOf of SAME_TICKET) await pair(keyOf, unpaired, inTurn);
  await pair(SAME_PARTY, [...unpaired].filter(({ barcode }) => !barcode), inTurn);
  await pair(SAME_PARTY, unpaired, inTurn.filter(({ booked }) => !booked.barcode));
  // A standing ticket with a new barcode has only its order to be known by. A file that repeats no ticket may be
  // another part of the same export, and then the order's other tickets are rightly missing from it.
  if (unpaired.size < all.length) {
    await pair(SAME_ORDER_STANDING, unpaired, inTurn.filter((line) => !isCancelled(line)));
  }
  return [...unpaired];
}

/** Tells how the file and Usher have drifted apart. Nothing is changed for it. */
export async function compareWithEarlier(
  eventId: number,
  lines: Listed[],
  unlisted: Earlier[],
  findings: Findings,
): Promise<void> {
  const changeOf = (earlier: Earlier, line: number | null): ChangedSince => {
    const { ticketId, reference } = earlier;
    return { ticketId, line, eventId, reference, place: shortPlaceLabel(earlier) };
  };
  const noteCancelled = (earlier: Earlier, line: number | null): void => {
    if (earlier.stands) findings.cancelledSince.push(changeOf(earlier, line));
  };
  await inSlices(lines, ({ booked, earlier, party, placeId, seat }) => {
    if (!earlier) return;
    if (booked.status !== "cancelled" && booked.barcode && earlier.barcode) {
      if (booked.barcode !== earlier.barcode) findings.warnOfLine(REISSUED, booked);
      else if (party !== earlier.party) findings.warnOfLine(OTHER_PARTY, booked);
    }
    if (booked.status === "cancelled") noteCancelled(earlier, booked.line);
    else if (earlier.status === "void") findings.warnOfLine(CHANGED, booked);
    else if (seat && seat !== earlier.seat && placeId !== earlier.placeId) findings.warnOfLine(MOVED, booked);
    if (earlier.status === "pending" && booked.status === "paid") {
      findings.paidSince.push(changeOf(earlier, booked.line));
    }
  });
  await inSlices(unlisted, (earlier) => noteCancelled(earlier, null));
}

/**
 * Names the new tickets that their order had on another date of the show, where the file no longer has them. They
 * are imported all the same, since a pass has one barcode for several dates and may come in a file for each.
 */
export async function compareWithOtherDates(
  sql: Reader,
  showId: string,
  fresh: Listed[],
  paired: Set<string>,
  findings: Findings,
): Promise<void> {
  const byBarcode = await groupInSlices(fresh, ({ booked }) => booked.barcode || null);
  const barcodes = [...byBarcode.keys()];
  for (let at = 0; at < barcodes.length; at += SOUGHT_AT_ONCE) {
    const some = barcodes.slice(at, at + SOUGHT_AT_ONCE).map(foldBarcode);
    const others = await sql<ImportedTicket[]>`
      select * from imported_tickets i
      where lower(barcode collate "C") = any(${some}::text[]) and barcode is not null
        and (select e.show_id from tickets t join events e on e.id = t.event_id where t.id = i.ticket_id) = ${showId}`;
    await inSlices(others, ({ ticketId, barcode, party }) => {
      const line = !paired.has(ticketId) && byBarcode.get(barcode!)?.find((each) => each.party === party);
      if (line) findings.warnOfLine(OTHER_DATE, line.booked);
    });
  }
}
