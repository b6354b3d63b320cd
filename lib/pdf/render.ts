import { Pdf } from "./document.ts";
import { drawDocument } from "./document_page.ts";
import { drawGiftCard } from "./gift_card_page.ts";
import type { PrintJob } from "./sheets.ts";
import { drawTicket } from "./ticket_page.ts";

export function render(
  { title, language, letterhead, testBanner, tickets, giftCards = [], documents = [] }: PrintJob,
): Uint8Array<ArrayBuffer> {
  const pdf = new Pdf(language, { Title: title, Author: letterhead.name, Creator: "Usher" });
  const urls = new Map<Uint8Array, string>();
  function urlOf(logo: Uint8Array | null): string | null {
    if (logo && !urls.has(logo)) urls.set(logo, `data:image;base64,${logo.toBase64()}`);
    return logo && urls.get(logo)!;
  }
  for (const ticket of tickets) {
    drawTicket({ pdf, letterhead, logo: urlOf(letterhead.logo), testBanner }, ticket);
  }
  for (const card of giftCards) {
    drawGiftCard({ pdf, letterhead, logo: urlOf(letterhead.logo), testBanner }, card);
  }
  for (const sheet of documents) {
    const { seller, testBanner } = sheet;
    drawDocument(
      { pdf, letterhead: { ...letterhead, ...seller }, logo: urlOf(seller.logo), testBanner },
      sheet,
    );
  }
  return pdf.finish();
}
