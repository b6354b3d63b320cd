import { z } from "zod";
import { documentQuerySchema } from "@/lib/documents/list_documents.ts";
import { nextNumbersSchema } from "@/lib/documents/numbering.ts";
import { sellerSchema } from "@/lib/seller/seller.ts";
import { documentShape, seriesShape } from "../document_shapes.ts";
import { type Call, paged } from "./call.ts";

export const DOCUMENT_CALLS: Call[] = [{
  route: "GET /documents",
  id: "listDocuments",
  summary: "List invoices, receipts and credit notes, kind by kind, the highest number first",
  role: "manager",
  unconfined: true,
  query: documentQuerySchema,
  answers: { 200: paged(documentShape) },
}, {
  route: "GET /documents.csv",
  id: "exportDocuments",
  summary: "Download the whole list, with a row for each document and rate of tax",
  role: "manager",
  unconfined: true,
  query: documentQuerySchema.omit({ after: true }),
  answers: { 200: { mediaType: "text/csv", description: "UTF-8 with a byte order mark, and a header line" } },
}, {
  route: "GET /documents.pdf",
  id: "printDocuments",
  summary: "Download the documents of one page of the list. With `kind` and a number as `q`, that is one",
  role: "manager",
  unconfined: true,
  query: documentQuerySchema,
  answers: { 200: { mediaType: "application/pdf", description: "The lowest number first" } },
  refusals: { 404: "not_found" },
}, {
  route: "GET /orders/{id}/documents",
  id: "listOrderDocuments",
  summary: "List an order's documents, the oldest first",
  role: "box_office",
  answers: { 200: z.object({ items: z.array(documentShape) }) },
}, {
  route: "GET /document-numbers",
  id: "getDocumentNumbers",
  summary: "See where the numbers of real documents go on",
  role: "owner",
  unconfined: true,
  answers: { 200: seriesShape },
}, {
  route: "POST /document-numbers",
  id: "confirmDocumentNumbers",
  summary: "Confirm the next numbers after a restore, or choose the first of a kind",
  role: "owner",
  unconfined: true,
  body: nextNumbersSchema,
  answers: { 200: seriesShape },
  refusals: { 409: "numbers_in_use" },
}, {
  route: "GET /seller",
  id: "getSeller",
  summary: "The seller's currency, clock and bank account",
  role: "owner",
  unconfined: true,
  answers: { 200: sellerSchema },
}, {
  route: "PATCH /seller",
  id: "changeSeller",
  summary: "Change them. Documents already issued stay as they are",
  role: "owner",
  unconfined: true,
  body: sellerSchema.partial(),
  answers: { 200: sellerSchema },
}];
