import { z } from "zod";
import { accountCodesSchema } from "@/lib/books/accounts.ts";
import { owedQuerySchema } from "@/lib/books/owed.ts";
import { entryQuerySchema, takingsQuerySchema } from "@/lib/books/selection.ts";
import { entryShape, journalLineShape, owedShape, settlementShape, takingShape } from "../book_shapes.ts";
import { type Call, paged } from "./call.ts";

const ALL_MONEY = { role: "manager", unconfined: true } as const;
const CSV = {
  200: { mediaType: "text/csv", description: "UTF-8 with a byte order mark, and a header line" },
};
const codesShape = z.object({ codes: z.record(z.string(), z.string()) });

export const BOOK_CALLS: Call[] = [{
  route: "GET /takings",
  id: "listTakings",
  summary: "The takings by the day that money moved, and by method, kind and rate of tax",
  ...ALL_MONEY,
  query: takingsQuerySchema,
  answers: { 200: z.object({ items: z.array(takingShape) }) },
}, {
  route: "GET /takings.csv",
  id: "exportTakings",
  summary: "Download the takings",
  ...ALL_MONEY,
  query: takingsQuerySchema,
  answers: CSV,
}, {
  route: "GET /takings/entries",
  id: "listTakingEntries",
  summary: "List the ledger's entries behind a figure, the oldest first",
  ...ALL_MONEY,
  query: entryQuerySchema,
  answers: { 200: paged(entryShape) },
}, {
  route: "GET /takings/entries.csv",
  id: "exportTakingEntries",
  summary: "Download all of those entries",
  ...ALL_MONEY,
  query: z.object(entryQuerySchema.shape).omit({ after: true }),
  answers: CSV,
}, {
  route: "GET /owed",
  id: "getOwed",
  summary: "Money paid in advance, unpaid invoices and refunds not yet made, on any date",
  ...ALL_MONEY,
  query: owedQuerySchema,
  answers: { 200: owedShape },
}, {
  route: "GET /owed.csv",
  id: "exportOwed",
  summary: "Download what is owed",
  ...ALL_MONEY,
  query: owedQuerySchema,
  answers: CSV,
}, {
  route: "GET /journal",
  id: "listJournal",
  summary: "The takings as debits and credits, balanced by day",
  ...ALL_MONEY,
  query: takingsQuerySchema,
  answers: { 200: z.object({ items: z.array(journalLineShape) }) },
}, {
  route: "GET /journal.csv",
  id: "exportJournal",
  summary: "Download the journal",
  ...ALL_MONEY,
  query: takingsQuerySchema,
  answers: CSV,
}, {
  route: "GET /account-codes",
  id: "getAccountCodes",
  summary: "The code of each of the journal's accounts",
  ...ALL_MONEY,
  answers: { 200: codesShape },
}, {
  route: "PATCH /account-codes",
  id: "changeAccountCodes",
  summary: "Change the codes that are given",
  role: "owner",
  unconfined: true,
  body: accountCodesSchema,
  answers: { 200: codesShape },
}, {
  route: "GET /events/{slug}/settlement",
  id: "getSettlement",
  summary: "What a night came to, for its producer",
  role: "manager",
  answers: { 200: settlementShape },
}, {
  route: "GET /shows/{id}/settlements",
  id: "listShowSettlements",
  summary: "The same for a show: one for each currency and mode of its dates",
  ...ALL_MONEY,
  answers: { 200: z.object({ items: z.array(settlementShape) }) },
}];
