import { Pdf } from "./document.ts";
import { drawReceipt } from "./receipt_page.ts";
import type { PrintJob } from "./sheets.ts";
import { drawTicket } from "./ticket_page.ts";

export function render(
  { title, language, letterhead, testBanner, tickets, receipt }: PrintJob,
): Uint8Array<ArrayBuffer> {
  const pdf = new Pdf(language, { Title: title, Author: letterhead.name, Creator: "Usher" });
  const logo = letterhead.logo && `data:image;base64,${letterhead.logo.toBase64()}`;
  const stationery = { pdf, letterhead, logo, testBanner };
  for (const ticket of tickets) drawTicket(stationery, ticket);
  if (receipt) drawReceipt(stationery, receipt);
  return pdf.finish();
}
