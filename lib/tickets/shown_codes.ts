import type { Platform } from "@/lib/platform/platform.ts";
import type { TicketCodes } from "./codes.ts";
import { spacedShortCode } from "./short_code_text.ts";
import { getTicketSettings } from "./ticket_settings.ts";

/** A ticket's codes on a page, on paper or in a wallet. */
export interface ShownCodes {
  /** What its QR code holds. */
  code: string;
  /** Its short code, spaced for reading. */
  digits: string;
}

/** For a ticket, or for a season's pass with `PASS_EVENT`. */
export type ShowCodes = (ticket: { id: string; eventId: number }, testMode: boolean) => ShownCodes;

/** Follows the venue's choice for the QR code. */
export async function codesToShow(services: Platform & { codes: TicketCodes }): Promise<ShowCodes> {
  const { qrCode } = await getTicketSettings(services);
  return (ticket, testMode) => {
    const short = services.codes.short.of(ticket.id);
    const code = qrCode === "short" ? short : services.codes.sign(ticket, testMode);
    return { code, digits: spacedShortCode(short) };
  };
}
