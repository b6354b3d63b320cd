import { z } from "zod";
import { answerSchema } from "@/lib/customers/consent.ts";
import { customerEditSchema } from "@/lib/customers/edit_customer.ts";
import { customerFilterSchema, customerSearchSchema } from "@/lib/customers/find_customers.ts";
import { mergeSchema } from "@/lib/customers/merge_customers.ts";
import { retentionSchema } from "@/lib/customers/retention.ts";
import { customerExportShape, customerShape, foundCustomerShape } from "../customers.ts";
import { type Call, paged } from "./call.ts";

const CLERK = { role: "box_office", unconfined: true } as const;
const MANAGER = { role: "manager", unconfined: true } as const;

export const CUSTOMER_CALLS: Call[] = [{
  route: "GET /customers",
  id: "findCustomers",
  summary: "Find customers",
  ...CLERK,
  query: customerSearchSchema,
  answers: {
    200: paged(foundCustomerShape).extend({
      complete: z.boolean().describe("False while records are still being made from many orders"),
    }),
  },
}, {
  route: "GET /customers.csv",
  id: "exportCustomers",
  summary: "Download customers. With `marketing=true` this is the mailing list",
  description: "`marketing` is yes, no or withdrawn. `consent_source` is checkout, box_office, staff, " +
    "import or link, and `consent_detail` the order, person or source. An imported date is " +
    "given as noon.",
  ...MANAGER,
  query: customerFilterSchema,
  answers: {
    200: { mediaType: "text/csv", description: "With when and where each agreed, and their withdrawal link" },
  },
}, {
  route: "GET /customers/{id}",
  id: "getCustomer",
  summary: "Get a customer",
  ...CLERK,
  answers: { 200: customerShape },
}, {
  route: "PATCH /customers/{id}",
  id: "editCustomer",
  summary: "Change a customer's details, note or access needs",
  ...MANAGER,
  body: customerEditSchema,
  answers: { 200: customerShape },
  refusals: { 409: "stale_version email_taken" },
}, {
  route: "POST /customers/{id}/consents",
  id: "recordConsent",
  summary: "Record a customer's yes or no to news. A yes after a withdrawal only mails them a link",
  ...MANAGER,
  body: answerSchema,
  answers: { 200: customerShape },
}, {
  route: "POST /customers/{id}/merges",
  id: "mergeCustomers",
  summary: "Merge a duplicate into this customer",
  ...MANAGER,
  body: mergeSchema,
  answers: { 200: customerShape },
}, {
  route: "GET /customers/{id}/export",
  id: "exportCustomer",
  summary: "Get all that is held on a customer",
  ...MANAGER,
  answers: { 200: customerExportShape },
}, {
  route: "GET /customer-retention",
  id: "getRetention",
  summary: "Get the period after which customers are erased",
  ...MANAGER,
  answers: { 200: retentionSchema },
}, {
  route: "PUT /customer-retention",
  id: "setRetention",
  summary: "Set the period after which customers are erased",
  role: "owner",
  body: retentionSchema,
  answers: { 200: retentionSchema },
}];
