import { type DocumentQuery, documentQuerySchema, listDocuments } from "@/lib/documents/list_documents.ts";
import { readOrders } from "@/lib/orders/read_order.ts";
import { documentsPdf } from "@/lib/pdf/document_pdfs.ts";
import { parseInput } from "@/lib/platform/input.ts";
import type { Dialect } from "@/lib/reports/csv.ts";
import { documentsCsv } from "@/lib/reports/documents_csv.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import type { Ctx } from "@/web/http/define.ts";
import { sendFile } from "@/web/http/send_file.ts";
import { sendCsv } from "./reports.ts";

/** What the address asks for, if the staff member may see all documents. An empty field asks for nothing. */
export function documentQuery(ctx: Ctx): DocumentQuery {
  requireUnconfined(ctx, "manager");
  return parseInput(
    documentQuerySchema,
    Object.fromEntries([...ctx.url.searchParams].filter(([, value]) => value)),
  );
}

export async function sendDocumentsCsv(ctx: Ctx, dialect: Dialect): Promise<Response> {
  return sendCsv("documents.csv", await documentsCsv(ctx.state.services.db, documentQuery(ctx), dialect));
}

/** One page of the list, the lowest number first. */
export async function sendDocumentsPdf(ctx: Ctx): Promise<Response> {
  const { services } = ctx.state;
  const { items } = await listDocuments(services.db.sql, documentQuery(ctx));
  const orders = await readOrders(services.db.sql, items.map(({ orderId }) => orderId));
  const wanted = items.toReversed().flatMap(({ orderId, position }) => {
    const order = orders.find(({ id }) => id === orderId);
    return order ? [{ order, position }] : [];
  });
  return sendFile(await documentsPdf(services, wanted));
}
