import { buffer } from "node:stream/consumers";
import PdfDocument from "pdfkit";
import { drawReceipt } from "./receipt_page.ts";
import type { PrintJob, PrintResult } from "./sheets.ts";
import { drawTicket } from "./ticket_page.ts";

async function render(
  { title, language, letterhead, testBanner, tickets, receipt }: PrintJob,
): Promise<Uint8Array<ArrayBuffer>> {
  const info = { Title: title, Author: letterhead.name, Creator: "Usher" };
  const pdf = new PdfDocument({ autoFirstPage: false, font: "", info, lang: language, displayTitle: true });
  const logo = letterhead.logo && `data:image;base64,${letterhead.logo.toBase64()}`;
  const stationery = { pdf, letterhead, logo, testBanner };
  for (const ticket of tickets) drawTicket(stationery, ticket);
  if (receipt) drawReceipt(stationery, receipt);
  pdf.end();
  return new Uint8Array(await buffer(pdf));
}

self.onmessage = async ({ data }: MessageEvent<PrintJob>): Promise<void> => {
  const result: PrintResult = await render(data).then(
    (pdf) => ({ pdf }),
    (error) => ({ failure: String(error) }),
  );
  self.postMessage(result);
};
