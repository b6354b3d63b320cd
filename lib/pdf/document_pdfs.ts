import { type Document, numberText } from "@/lib/documents/document.ts";
import { invoiceAndCredits, receiptAndAfter } from "@/lib/documents/read_documents.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Order } from "@/lib/orders/order.ts";
import { notFound, Refusal } from "@/lib/platform/refusal.ts";
import type { Issued, SheetBody } from "./document_rows.ts";
import { readIssued, sheetOf } from "./document_sheets.ts";
import type { Download } from "./download.ts";
import { notPaid, type PrintServices } from "./pdfs.ts";
import type { Purpose } from "./printer.ts";
import type { DocumentSheet } from "./sheets.ts";
import { dueStatement, refundStatement } from "./statement.ts";

/** The receipt, followed by its credit notes. */
export async function receiptPdf(
  services: PrintServices,
  order: Order,
  purpose?: Purpose,
): Promise<Download> {
  const issued = await readIssued(services, order, receiptAndAfter);
  if (issued.length === 0 && order.channel === "import") {
    const text = msg("This order was paid through another system, which gave its receipt.");
    throw new Refusal("conflict", "no_receipt", text);
  }
  if (issued.length === 0) throw notPaid();
  const last = issued.at(-1)!;
  const sheets = [...await sheetsOf(services, issued), ...await extra(services, last, refundStatement(last))];
  return await print(services, `receipt-${order.reference}`, issued[0], sheets, purpose);
}

/** The invoice, followed by its credit notes and, once its own figure is out of date, by what is left to pay. */
export async function invoicePdf(
  services: PrintServices,
  order: Order,
  purpose?: Purpose,
): Promise<Download> {
  const issued = await readIssued(services, order, invoiceAndCredits);
  if (issued.length === 0) throw new Refusal("conflict", "not_invoiced", msg("This order has no invoice."));
  const [invoice] = issued;
  const current = issued.filter(({ document }) => document.position >= invoice.document.position);
  const sheets = await sheetsOf(services, issued);
  const paidSince = order.entries.some(({ id }) => id! > invoice.document.lastEntry!);
  if (current.length > 1 || paidSince || invoice.earlier.some(({ reason }) => reason === "dispute")) {
    sheets.splice(current.length, 0, ...await extra(services, invoice, dueStatement(invoice)));
  }
  return await print(
    services,
    `invoice-${numberText(invoice.document) ?? order.reference}`,
    invoice,
    sheets,
    purpose,
  );
}

/** Documents of any orders in one file, each alone. Its name is that of the first, or of the first and the last. */
export async function documentsPdf(
  services: PrintServices,
  wanted: { order: Order; position: number }[],
): Promise<Download> {
  const issued: Issued[] = [];
  for (const { order, position } of wanted) {
    issued.push(
      ...await readIssued(services, order, (all) => all.filter((each) => each.position === position)),
    );
  }
  if (issued.length === 0) throw notFound(msg("There is no such document."));
  const name = [...new Set([issued[0], issued.at(-1)!])]
    .map(({ document, order }) => numberText(document) ?? order.reference).join("-to-");
  return await print(
    services,
    `${fileWord(issued[0].document)}-${name}`,
    issued[0],
    await sheetsOf(services, issued),
  );
}

function fileWord({ kind }: Document): string {
  return kind.replace("_", "-");
}

function sheetsOf(services: PrintServices, issued: Issued[]): Promise<DocumentSheet[]> {
  return Promise.all(issued.map((each) => sheetOf(services, each)));
}

async function extra(
  services: PrintServices,
  like: Issued,
  body: SheetBody | null,
): Promise<DocumentSheet[]> {
  return body ? [await sheetOf(services, like, body)] : [];
}

/** Nothing of today's settings goes into the file. */
async function print(
  { printer }: PrintServices,
  name: string,
  { t }: Issued,
  documents: DocumentSheet[],
  purpose?: Purpose,
): Promise<Download> {
  const [{ title, seller }] = documents;
  const letterhead = { ...seller, terms: "", termsHeading: "" };
  const job = { title, language: t.language, testBanner: null, letterhead, tickets: [], documents };
  return {
    filename: `${name}.pdf`,
    contentType: "application/pdf",
    bytes: await printer.print(job, purpose),
  };
}
