import { findImage } from "@/lib/brand/find_image.ts";
import type { Document } from "@/lib/documents/document.ts";
import { type BilledSeat, documentsOf, renamedSeats } from "@/lib/documents/read_documents.ts";
import { getEventVersions, getSellerVersion } from "@/lib/documents/versions.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { type Order, soldTickets } from "@/lib/orders/order.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { creditNoteSheet } from "./credit_note.ts";
import type { Issued, SheetBody } from "./document_rows.ts";
import { invoiceSheet } from "./invoice.ts";
import { receiptSheet } from "./receipt.ts";
import type { DocumentSheet } from "./sheets.ts";

const SHEETS = { receipt: receiptSheet, invoice: invoiceSheet, credit_note: creditNoteSheet };

/** Those of an order's documents that `choose` picks, each with what it refers to. */
export async function readIssued(
  platform: Platform,
  order: Order,
  choose: (documents: Document[]) => Document[],
): Promise<Issued[]> {
  const { sql } = platform.db;
  const [documents, renamed] = await Promise.all([documentsOf(sql, order), renamedSeats(sql, order)]);
  const seats = new Map<number, BilledSeat>(
    [...soldTickets(order), ...renamed].map((seat) => [seat.line, seat]),
  );
  return await Promise.all(
    choose(documents).map(async (document) => ({
      t: platform.languages.plainTranslator(document.language),
      document,
      earlier: documents.filter(({ position }) => position < document.position),
      order,
      seller: await getSellerVersion(platform, document.sellerVersion),
      nights: (await getEventVersions(platform, document.eventVersions))
        .filter(({ eventId }) => order.eventIds.includes(eventId)),
      seats,
    })),
  );
}

/** On the letterhead that the document was issued with. By default the body is the document's own. */
export async function sheetOf(
  platform: Platform,
  issued: Issued,
  body: SheetBody = SHEETS[issued.document.kind](issued),
): Promise<DocumentSheet> {
  const { name, colour, details, logoId } = issued.seller;
  const logo = logoId === null ? null : (await findImage(platform, logoId, "print"))?.bytes ?? null;
  return { ...body, seller: { name, colour, details, logo }, testBanner: testBanner(issued.t, issued.order) };
}

export function testBanner(t: Translator, { testMode }: Order): string | null {
  return testMode ? t("TEST · Sold in test mode. Not valid for a real event.") : null;
}
