// Works out what an import would do. Nothing here writes or locks.
import type { Event } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Stock } from "@/lib/inventory/inventory.ts";
import { readUnfree } from "@/lib/inventory/take_places.ts";
import type { Reader } from "@/lib/platform/database.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import type { BookedTicket } from "./booked.ts";
import {
  compareWithEarlier,
  compareWithOtherDates,
  type Listed,
  listed,
  pairWithEarlier,
  readEarlier,
} from "./earlier_imports.ts";
import type { Findings } from "./findings.ts";
import { givePlaces } from "./give_places.ts";
import { groupInSlices, inSlices } from "./in_slices.ts";
import { SeatFinder } from "./seat_finder.ts";

export interface Night {
  event: Event;
  stock: Stock;
  booked: BookedTicket[];
}

/** A ticket that is to be made. */
export interface Arrival extends Listed {
  placeId: number;
  night: Night;
}

export interface NightPlan extends Night {
  arrivals: Arrival[];
  /** Those that were imported before, and that the file does not call cancelled. */
  known: Listed[];
}

export interface ImportPlan {
  nights: NightPlan[];
  /** The tickets of each order that is to be made. */
  orders: Arrival[][];
}

export interface Planning {
  /** The one that the file's prices were read in. */
  currency: string;
  sections: Record<string, string>;
  findings: Findings;
}

/** A larger one, such as an agency's allocation, is split, so that its pages and its PDF stay usable. */
const MOST_TICKETS_AN_ORDER = 500;

const NO_PRICE = msg("Lines without a price count as free, so there is nothing to refund for them");
const UNPAID = msg("Unpaid lines become bookings that keep their seats, and admit once they are paid");
const UNPAID_FREE = msg("Unpaid lines without a price have nothing to pay in Usher, and admit at once");
const SHARED_BARCODE = msg("Tickets share a barcode, which admits one of them at each scan");

export async function planImport(sql: Reader, nights: Night[], planning: Planning): Promise<ImportPlan> {
  const sections = await groupInSlices(
    nights.flatMap(({ booked }) => booked),
    ({ section, seat }) => seat && section ? section : null,
  );
  const finders = new Map<Hall, SeatFinder>();
  const plans: NightPlan[] = [];
  const paired = new Set<string>();
  for (const night of nights) {
    const { hall } = night.stock;
    if (!finders.has(hall)) {
      finders.set(
        hall,
        await SeatFinder.open(hall, planning.sections, new Set(sections.keys()), planning.findings),
      );
    }
    plans.push(await planNight(sql, night, finders.get(hall)!, paired, planning));
  }
  const arrivals = plans.flatMap((night) => night.arrivals);
  if (nights.length > 0) {
    await compareWithOtherDates(sql, nights[0].event.showId, arrivals, paired, planning.findings);
  }
  return { nights: plans, orders: await intoOrders(arrivals) };
}

/** Adds to `paired` the ids of the earlier tickets that the file has lines for. */
async function planNight(
  sql: Reader,
  night: Night,
  finder: SeatFinder,
  paired: Set<string>,
  { currency, findings }: Planning,
): Promise<NightPlan> {
  const { event } = night;
  const lines: Listed[] = [];
  await inSlices(night.booked, (booked) => {
    const found = finder.namesSeat(booked) && finder.find(booked);
    lines.push(listed(booked, typeof found === "number" ? found : null));
  });
  const unlisted = await pairWithEarlier(lines, await readEarlier(sql, event.id));
  await compareWithEarlier(event.id, lines, unlisted, findings);
  await inSlices(lines, ({ earlier }) => earlier && paired.add(earlier.ticketId));

  const standing = lines.filter(({ booked }) => booked.status !== "cancelled");
  const known = standing.filter(({ earlier }) => earlier);
  const fresh = standing.filter(({ earlier }) => !earlier);
  if (event.status === "cancelled" || event.currency !== currency) {
    const [code, problem] = event.status === "cancelled"
      ? ["cancelled_night", msg("Its performance is cancelled.")] as const
      : [
        "other_currency",
        msg("Its performance is sold in another currency. Import that date by itself."),
      ] as const;
    await inSlices(fresh, ({ booked }) => findings.refuse(booked, code, problem));
    return { ...night, known, arrivals: [] };
  }

  await givePlaces(fresh, finder, await readUnfree(sql, event.id), findings);
  const arrivals: Arrival[] = [];
  const barcodes = new Set(known.map(({ booked }) => booked.barcode));
  await inSlices(fresh, ({ booked, party, seat, placeId }) => {
    if (placeId === null) return;
    arrivals.push({ booked, party, seat, placeId, night });
    if (booked.price === null) findings.warnOfLine(NO_PRICE, booked);
    if (booked.status === "unpaid" && booked.price) findings.warnOfLine(UNPAID, booked);
    if (booked.status === "unpaid" && booked.price === null) findings.warnOfLine(UNPAID_FREE, booked);
    if (booked.barcode && barcodes.has(booked.barcode)) findings.warnOfLine(SHARED_BARCODE, booked);
    barcodes.add(booked.barcode);
  });
  return { ...night, known, arrivals };
}

/** Without an order's number, one buyer's tickets for one night go together, and a nameless line goes alone. */
async function intoOrders(arrivals: Arrival[]): Promise<Arrival[][]> {
  const groups = await groupInSlices(arrivals, ({ booked, party, night: { event } }) => {
    const within = booked.order
      ? event.testMode
      : `${event.id} ${booked.name || booked.email ? booked.name : booked.line}`;
    return `${party}\n${booked.status}\n${within}`;
  });
  const orders: Arrival[][] = [];
  await inSlices(groups.values(), (group) => {
    for (let at = 0; at < group.length; at += MOST_TICKETS_AN_ORDER) {
      orders.push(group.slice(at, at + MOST_TICKETS_AN_ORDER));
    }
  });
  return orders;
}
