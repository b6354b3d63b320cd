import { getBrand } from "@/lib/brand/brand.ts";
import { visitLines } from "@/lib/events/visit_facts.ts";
import { findImage } from "@/lib/brand/find_image.ts";
import { receiptAndAfter } from "@/lib/documents/read_documents.ts";
import { type Event, shownTitle } from "@/lib/events/event.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { list, msg } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { addOnsText } from "@/lib/orders/extra_lines.ts";
import { buyersTickets, type Order, type OrderServices, type OrderTicket } from "@/lib/orders/order.ts";
import { eventsOf, getOrder } from "@/lib/orders/read_order.ts";
import { withRemarks } from "@/lib/orders/remarks.ts";
import { asTicket, passEvent, passNights, validPasses } from "@/lib/orders/season_passes.ts";
import { seasonDates } from "@/lib/orders/season_wording.ts";
import { readTransferred } from "@/lib/orders/transferred.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import { saysStanding } from "@/lib/venues/place_label.ts";
import { codesToShow, type ShowCodes } from "@/lib/tickets/shown_codes.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { getGuide, remarksOn } from "@/lib/venues/guide.ts";
import { readIssued, sheetOf, testBanner } from "./document_sheets.ts";
import type { Download } from "./download.ts";
import type { Printer, Purpose } from "./printer.ts";
import type { Labelled, Letterhead, PrintJob, TicketSheet } from "./sheets.ts";

export interface PrintServices extends OrderServices {
  printer: Printer;
}

/** The tickets that the buyer can still use. */
export function buyersValidTickets(order: Order): OrderTicket[] {
  return buyersTickets(order).filter((ticket) => ticket.status === "valid");
}

/** A page for each of the buyer's valid tickets, night by night, and then the receipt if they are paid for. */
export async function buyersPdf(services: PrintServices, bare: Order, purpose?: Purpose): Promise<Download> {
  const t = services.languages.translator(bare.language);
  const order = await withRemarks(services, t, bare);
  const valid = buyersValidTickets(order);
  const nights = await eventsOf(services, order);
  const receipts = await readIssued(services, order, (all) => receiptAndAfter(all).slice(0, 1));
  if (valid.length === 0 && receipts.length === 0 && order.channel !== "import") throw notPaid();
  if (valid.length === 0) {
    throw new Refusal("gone", "no_valid_tickets", msg("This order has no valid tickets left."));
  }
  const show = await codesToShow(services);
  const tickets = nights.flatMap((event) =>
    valid.filter(({ eventId }) => eventId === event.id).map((ticket, index, all): TicketSheet => ({
      ...ticketSheet(show, t, event, order, ticket, order.name),
      facts: [
        [t.own(ticket.priceName) || t("Price"), t.money(ticket.price + ticket.fee, order.currency)],
        [t("Order"), order.reference],
      ],
      caption: t("Ticket {number} of {count}", { number: index + 1, count: all.length }),
    }))
  );
  return await print(services, t, order, `tickets-${order.reference}`, {
    title: t("Tickets for {title}", { title: list([...new Set(tickets.map(({ title }) => title))]) }),
    tickets: [...passSheets(show, t, order, nights), ...tickets],
    documents: await Promise.all(receipts.map((receipt) => sheetOf(services, receipt))),
  }, purpose);
}

/** A page for each season pass, without the nights' own tickets. */
export async function passesPdf(services: PrintServices, bare: Order): Promise<Download> {
  const t = services.languages.translator(bare.language);
  const order = await withRemarks(services, t, bare);
  const tickets = passSheets(await codesToShow(services), t, order, await eventsOf(services, order));
  if (tickets.length === 0) throw notFound(msg("This order has no valid season pass."));
  return await print(services, t, order, `passes-${order.reference}`, { title: t("Season pass"), tickets });
}

function passSheets(show: ShowCodes, t: Translator, order: Order, events: Event[]): TicketSheet[] {
  return validPasses(order).flatMap((pass): TicketSheet[] => {
    const { seat } = pass;
    const nights = passNights(pass, events);
    return nights.length === 0 ? [] : [{
      ...ticketSheet(show, t, passEvent(pass, nights), order, seat, order.name),
      when: t(seasonDates(nights)),
      ...show(asTicket(pass), order.testMode),
      facts: [[t.own(seat.priceName) || t("Price"), t.money(seat.price, order.currency)], [
        t("Order"),
        order.reference,
      ]],
      caption: t("Season pass"),
      advice: t(
        "Show this code at the door on each night. It does not admit to a night that you have exchanged, " +
          "returned or passed on.",
      ),
    }];
  });
}

/** The tickets that were given to a friend. They tell nothing of the buyer or of what they paid. */
export async function holdersPdf(services: PrintServices, key: string, t: Translator): Promise<Download> {
  const valid = (await readTransferred(services.db.sql, key)).filter(({ status }) => status === "valid");
  if (valid.length === 0) {
    throw new Refusal("gone", "no_valid_tickets", msg("This ticket is no longer valid."));
  }
  const order = await getOrder(services.db, valid[0].orderId);
  const event = await getEventById(services, valid[0].eventId);
  const guide = await getGuide(services, event);
  const show = await codesToShow(services);
  return await print(services, t, order, `ticket-${event.slug}`, {
    title: t("Ticket for {title}", { title: t.own(event.title) }),
    tickets: valid.map((ticket) => ({
      ...ticketSheet(show, t, event, order, ticket, ticket.holderName),
      remarks: remarksOn(t, guide, ticket.placeId),
      facts: [[t("Ticket"), t.own(ticket.priceName) || ticket.category]],
      caption: t("Admits one"),
    })),
  });
}

function ticketSheet(
  show: ShowCodes,
  t: Translator,
  event: Event,
  order: Order,
  ticket: Ticket,
  holder: string | null,
): Omit<TicketSheet, "facts" | "caption"> {
  const addOns = ticket.holderKey ? "" : addOnsText(t, order, event);
  const seat: Labelled[] = [[t("Row"), ticket.row], [t("Seat"), ticket.number]];
  return {
    title: t(shownTitle(event)),
    artist: event.artist,
    when: t.time(event.startsAt, event.timeZone),
    venue: event.venueName,
    address: event.venueAddress.replace(/\n+/g, ", "),
    visit: visitLines(event).map((line) => t(line).replace(/\s*\n\s*/g, " ")),
    section: [t("Section"), ticket.section],
    place: ticket.number
      ? seat.filter(([, value]) => value)
      : [[t("Place"), saysStanding(ticket.section) ? t("Unreserved") : t("Standing")]],
    remarks: ticket.remarks,
    holder: [t("Name"), holder || t("Bearer")],
    addOns: addOns ? [t("With this order"), addOns] : undefined,
    ...show(ticket, order.testMode),
    advice: t(
      "Show this code at the door, on paper or on your phone. It admits one person once, " +
        "so keep it to yourself.",
    ),
  };
}

async function print(
  services: PrintServices,
  t: Translator,
  order: Order,
  name: string,
  job: Pick<PrintJob, "title" | "tickets" | "documents">,
  purpose?: Purpose,
): Promise<Download> {
  const bytes = await services.printer.print({
    ...job,
    language: t.language,
    testBanner: testBanner(t, order),
    letterhead: await getLetterhead(services, t),
  }, purpose);
  return { filename: `${name}.pdf`, contentType: "application/pdf", bytes };
}

async function getLetterhead(services: PrintServices, t: Translator): Promise<Letterhead> {
  const { name, colour, details, terms, logoId } = await getBrand(services);
  const logo = logoId === null ? null : (await findImage(services, logoId, "print"))?.bytes ?? null;
  const termsHeading = t("Terms, in full at {url}", { url: `${services.config.BASE_URL}/terms` });
  return { name, colour, details, terms: t.own(terms), logo, termsHeading };
}

export function notPaid(): Refusal {
  const text = msg("This order has not been paid, so it has no tickets or receipt.");
  return new Refusal("conflict", "not_paid", text);
}
