// Which tickets go into a wallet, and what both kinds of pass are made from.
import { type Brand, getBrand } from "@/lib/brand/brand.ts";
import { type Event, shownTitle } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { eventsOf, getOrder } from "@/lib/orders/read_order.ts";
import { getTransferred } from "@/lib/orders/transferred.ts";
import { buyersValidTickets, notPaid } from "@/lib/pdf/pdfs.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { codesToShow, type ShownCodes } from "@/lib/tickets/shown_codes.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { getGuides, remarksOn } from "@/lib/venues/guide.ts";
import type { WalletServices } from "./wallets.ts";

export interface Pass extends ShownCodes {
  t: Translator;
  brand: Brand;
  event: Event;
  ticket: Ticket;
  testMode: boolean;
  holder: string;
  /** Null for a friend, who learns nothing of the order. */
  reference: string | null;
}

/** Night by night. Codes are signed only for the passes that are asked for. */
export type PassList = { ticketId: string; make: () => Pass }[];

export async function buyersPasses(services: WalletServices, orderId: string): Promise<PassList> {
  const order = await getOrder(services.db, orderId);
  const valid = buyersValidTickets(order);
  if (valid.length === 0 && order.status === "pending") throw notPaid();
  const events = (await eventsOf(services, order)).filter(({ status }) => status !== "cancelled");
  const { language, testMode, name: holder, reference } = order;
  const passes = await listPasses(services, language, events, valid, { testMode, holder, reference });
  if (passes.length > 0) return passes;
  throw new Refusal("gone", "no_valid_tickets", msg("This order has no valid tickets left."));
}

export async function friendsPasses(services: WalletServices, key: string): Promise<PassList> {
  const { event, tickets, language } = await getTransferred(services, key);
  const about = { testMode: event.testMode, holder: tickets[0].holderName ?? "", reference: null };
  return await listPasses(services, language, [event], tickets, about);
}

async function listPasses(
  services: WalletServices,
  language: string,
  events: Event[],
  tickets: Ticket[],
  about: Pick<Pass, "testMode" | "holder" | "reference">,
): Promise<PassList> {
  const t = services.languages.translator(language);
  const brand = await getBrand(services);
  const guides = await getGuides(services, events);
  const show = await codesToShow(services);
  return events.flatMap((event) =>
    tickets.filter(({ eventId }) => eventId === event.id).map((ticket) => ({
      ticketId: ticket.id,
      make: (): Pass => ({
        ...about,
        ...show(ticket, about.testMode),
        t,
        brand,
        event,
        ticket: { ...ticket, remarks: remarksOn(t, guides.get(event.id), ticket.placeId) },
      }),
    }))
  );
}

/** A rehearsal's pass must not be taken for a real one. */
export function passTitle({ t, event, testMode }: Pass): string {
  const title = t(shownTitle(event));
  return testMode ? `${t("TEST")} · ${title}` : title;
}
