import { msg } from "@/lib/i18n/message.ts";
import { getBrand } from "@/lib/brand/brand.ts";
import { getImage } from "@/lib/brand/images.ts";
import type { Event } from "@/lib/events/event.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { exchangedMoney } from "@/lib/ledger/ledger.ts";
import { buyersTickets, getOrder, type Order, type OrderServices } from "@/lib/orders/order.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import type { Download } from "./download.ts";
import type { Printer } from "./printer.ts";
import { receiptSheet } from "./receipt.ts";
import type { Labelled, Letterhead, PrintJob, TicketSheet } from "./sheets.ts";

export interface PrintServices extends OrderServices {
  printer: Printer;
}

/** The tickets that the buyer can still use. */
export function buyersValidTickets(order: Order): Ticket[] {
  return buyersTickets(order).filter((ticket) => ticket.status === "valid");
}

/** A page for each of the buyer's valid tickets, and then the receipt. */
export async function buyersPdf(services: PrintServices, order: Order): Promise<Download> {
  const tickets = buyersValidTickets(order);
  if (order.receiptNumber === null) throw notPaid();
  if (tickets.length === 0) {
    throw new Refusal("gone", "no_valid_tickets", "This order has no valid tickets left.");
  }
  const event = await getEventById(services, order.eventId);
  return await print(services, `tickets-${order.reference}`, {
    title: `Tickets for ${event.title}`,
    testMode: order.testMode,
    tickets: tickets.map((ticket, index) => ({
      ...ticketSheet(services, event, order, ticket),
      holder: order.name,
      facts: [
        [
          ticket.priceName || "Price",
          formatMoney(ticket.price + ticket.fee, order.currency, services.config.LOCALE),
        ],
        ["Order", order.reference],
      ],
      caption: `Ticket ${index + 1} of ${tickets.length}`,
    })),
    receipt: await receiptOf(services, order, event),
  });
}

export async function receiptPdf(services: PrintServices, order: Order): Promise<Download> {
  const receipt = await receiptOf(services, order, await getEventById(services, order.eventId));
  if (!receipt) throw notPaid();
  const job = { title: receipt.title, testMode: order.testMode, tickets: [], receipt };
  return await print(services, `receipt-${order.reference}`, job);
}

/** The one ticket that was given to a friend. It tells nothing of the buyer or of what they paid. */
export async function holdersPdf(services: PrintServices, key: string): Promise<Download> {
  const [ticket] = isUuid(key)
    ? await services.db.sql<Ticket[]>`select * from tickets where holder_key = ${key}`
    : [];
  if (!ticket) throw notFound(msg("There is no such ticket."));
  if (ticket.status !== "valid") {
    throw new Refusal("gone", "no_valid_tickets", "This ticket is no longer valid.");
  }
  const order = await getOrder(services.db, ticket.orderId);
  const event = await getEventById(services, ticket.eventId);
  return await print(services, `ticket-${event.slug}`, {
    title: `Ticket for ${event.title}`,
    testMode: order.testMode,
    tickets: [{
      ...ticketSheet(services, event, order, ticket),
      holder: ticket.holderName ?? "",
      facts: [["Ticket", ticket.priceName || ticket.category]],
      caption: "Admits one",
    }],
    receipt: null,
  });
}

async function receiptOf(
  { db, config }: PrintServices,
  order: Order,
  event: Event,
): Promise<PrintJob["receipt"]> {
  return receiptSheet(order, event, await exchangedMoney(db.sql, order.id), config.LOCALE);
}

function ticketSheet(
  { codes, config }: PrintServices,
  event: Event,
  order: Order,
  ticket: Ticket,
): Omit<TicketSheet, "holder" | "facts" | "caption"> {
  const seat: Labelled[] = [["Row", ticket.row], ["Seat", ticket.number]];
  return {
    title: event.title,
    artist: event.artist,
    when: formatTime(event.startsAt, event.timeZone, config.LOCALE),
    venue: event.venueName,
    address: event.venueAddress.replace(/\n+/g, ", "),
    section: ticket.section,
    place: ticket.number ? seat.filter(([, value]) => value) : [["Place", "Standing"]],
    code: codes.sign(ticket, order.testMode),
  };
}

async function print(
  services: PrintServices,
  name: string,
  job: Omit<PrintJob, "letterhead">,
): Promise<Download> {
  const bytes = await services.printer.print({ ...job, letterhead: await getLetterhead(services) });
  return { filename: `${name}.pdf`, contentType: "application/pdf", bytes };
}

async function getLetterhead(services: PrintServices): Promise<Letterhead> {
  const { name, colour, details, terms, logoId } = await getBrand(services);
  const logo = logoId === null ? null : (await getImage(services, logoId)).bytes;
  return { name, colour, details, terms, logo, termsUrl: `${services.config.BASE_URL}/terms` };
}

function notPaid(): Refusal {
  return new Refusal(
    "conflict",
    "not_paid",
    "This order has not been paid, so it has no tickets or receipt.",
  );
}
