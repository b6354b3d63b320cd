import { hash } from "node:crypto";
import { SignJWT } from "jose";
import { msg } from "@/lib/i18n/message.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import type { GoogleKeys } from "./keys.ts";
import { type Pass, type PassList, passTitle } from "./passes.ts";
import type { WalletServices } from "./wallets.ts";

const SAVE_URL = "https://pay.google.com/gp/v/save/";
/** Browsers may cut a longer link short. */
export const LONGEST_LINK = 1_800;
/** Ways to fit a pass into a link, the fullest first. Names are measured in characters. */
const FITS = [
  { hasVenue: true, nameLength: 80 },
  ...[80, 40, 24, 12].map((nameLength) => ({ hasVenue: false, nameLength })),
];

/** A link that carries the whole pass, so Usher never calls Google. It has no room for the signed code. */
export async function googleLink(
  { wallets: { google }, codes }: WalletServices,
  list: PassList,
  ticketId: string,
): Promise<string> {
  if (!google) throw notFound(msg("Google Wallet is not offered here."));
  const pass = list.find((one) => one.ticketId === ticketId)?.make();
  if (!pass) throw notFound(msg("There is no such ticket."));
  const short = { ...pass, code: codes.short.of(ticketId) };
  let link = "";
  for (const fit of FITS) {
    const claims = { typ: "savetowallet", origins: [], payload: payloadOf(google, short, fit) };
    link = SAVE_URL + await new SignJWT(claims).setProtectedHeader({ alg: "RS256", typ: "JWT" })
      .setIssuer(google.email).setAudience("google").setIssuedAt().sign(google.key);
    if (link.length <= LONGEST_LINK) break;
  }
  return link;
}

function payloadOf(
  { issuerId }: GoogleKeys,
  pass: Pass,
  { hasVenue, nameLength }: (typeof FITS)[number],
): object {
  const { t, brand, event, ticket } = pass;
  const cut = (text: string): string => {
    const letters = [...text];
    return letters.length > nameLength ? `${letters.slice(0, nameLength - 1).join("")}…` : text;
  };
  const worded = (text: string): object | undefined =>
    text ? { defaultValue: { language: t.language, value: cut(text) } } : undefined;
  // A link never changes what Google already has under an id, so other contents need another id.
  const named = <Contents extends object>(contents: Contents): Contents & { id: string } => (
    { id: `${issuerId}.${hash("sha256", JSON.stringify(contents), "base64url").slice(0, 12)}`, ...contents }
  );
  const night = named({
    issuerName: cut(brand.name),
    reviewStatus: "UNDER_REVIEW",
    eventName: worded(passTitle(pass)),
    venue: !hasVenue ? undefined : {
      name: worded(event.venueName),
      address: worded(event.venueAddress.replace(/\n+/g, ", ") || event.venueName),
    },
    // With no offset, it is shown as it is wherever the phone may be.
    dateTime: { start: `${toLocalText(event.startsAt, event.timeZone)}:00`.slice(0, 19) },
    hexBackgroundColor: brand.colour,
  });
  const seat = named({
    classId: night.id,
    state: "ACTIVE",
    barcode: { type: "QR_CODE", value: pass.code, alternateText: pass.digits },
    seatInfo: { section: worded(ticket.section), row: worded(ticket.row), seat: worded(ticket.number) },
    ticketType: worded([t.own(ticket.priceName), ...ticket.remarks ?? []].filter(Boolean).join(" · ")),
  });
  return { eventTicketClasses: [night], eventTicketObjects: [seat] };
}
