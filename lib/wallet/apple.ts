import { accentsOf } from "@/lib/brand/accent.ts";
import { eventEnd } from "@/lib/events/event.ts";
import { doorsOpenAt, visitFacts } from "@/lib/events/visit_facts.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Download } from "@/lib/pdf/download.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { saysStanding } from "@/lib/venues/place_label.ts";
import { PASSES_A_BUNDLE } from "./bundles.ts";
import { passImages } from "./pass_images.ts";
import { type Pass, type PassList, passTitle } from "./passes.ts";
import type { WalletServices } from "./wallets.ts";

type Field = [key: string, label: string, value: string | null];

/** One .pkpasses file. `part` counts from 1. */
export async function appleBundle(services: WalletServices, list: PassList, part = 1): Promise<Download> {
  const { wallets, config } = services;
  if (!wallets.apple || !wallets.offer.apple) throw notFound(msg("Apple Wallet is not offered here."));
  const passes = list.slice((part - 1) * PASSES_A_BUNDLE, part * PASSES_A_BUNDLE).map(({ make }) => make());
  if (passes.length === 0) throw notFound(msg("There is no such ticket."));
  const { passTypeIdentifier, teamIdentifier, certificates } = wallets.apple;
  const bytes = await wallets.sign({
    certificates,
    images: await passImages(services, passes[0].brand),
    passes: passes.map((pass) => ({
      passTypeIdentifier,
      teamIdentifier,
      ...passJson(pass, config.BASE_URL),
    })),
  });
  return { filename: "tickets.pkpasses", contentType: "application/vnd.apple.pkpasses", bytes };
}

/**
 * Times are written out, since a phone would show them on its own clock and in its own language. Passes get shared,
 * so one links to the event and not to the order.
 */
function passJson(pass: Pass, baseUrl: string): object {
  const { t, brand, event, ticket } = pass;
  const title = passTitle(pass);
  const relevantFrom = stamp(doorsOpenAt(event) ?? event.startsAt);
  const area = ticket.number || saysStanding(ticket.section) ? t("Section") : t("Standing");
  return {
    formatVersion: 1,
    // Adding a ticket again replaces its older pass.
    serialNumber: ticket.id,
    groupingIdentifier: `event-${event.id}`,
    organizationName: brand.name,
    description: t("Ticket for {title}", { title }),
    logoText: brand.logoId ? undefined : brand.name,
    // A logo is made for a light page.
    backgroundColor: rgb("#ffffff"),
    foregroundColor: rgb("#1c1917"),
    labelColor: rgb(accentsOf(brand.colour).light),
    relevantDate: relevantFrom,
    relevantDates: [{ startDate: relevantFrom, endDate: stamp(eventEnd(event)) }],
    barcodes: [{
      format: "PKBarcodeFormatQR",
      message: pass.code,
      messageEncoding: "iso-8859-1",
      altText: pass.digits,
    }],
    eventTicket: {
      primaryFields: fields([["event", event.venueName, title]]),
      secondaryFields: fields([["when", t("When"), t.time(event.startsAt, event.timeZone)], [
        "remark",
        t("Place"),
        ticket.remarks?.[0] ?? null,
      ]]),
      auxiliaryFields: fields([
        ["section", area, ticket.section],
        ["row", t("Row"), ticket.row],
        ["seat", t("Seat"), ticket.number],
        ["price", t("Price"), t.own(ticket.priceName)],
      ]),
      backFields: fields([
        ["where", t("Where"), `${event.venueName}\n${event.venueAddress}`.trim()],
        ["remarks", t("Seat"), ticket.remarks?.join("\n") ?? null],
        ...visitFacts(event).map(([label, value], index): Field => [`visit${index}`, t(label), t(value)]),
        ["holder", t("Name"), pass.holder],
        ["order", t("Order"), pass.reference],
        ["about", t("About the event"), `${baseUrl}/events/${event.slug}`],
        ["seller", brand.name, brand.details],
      ]),
    },
  };
}

function fields(all: Field[]): object[] {
  return all.filter(([, , value]) => value).map(([key, label, value]) => ({ key, label, value }));
}

function stamp(at: Date): string {
  return at.toISOString().replace(/\.\d+/, "");
}

function rgb(colour: string): string {
  return `rgb(${Uint8Array.fromHex(colour.slice(1)).join(", ")})`;
}
