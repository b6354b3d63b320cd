import { z } from "zod";
import { CONSENT_ACTS, CONSENT_SOURCES, isOnList } from "@/lib/customers/consent.ts";
import type { CustomerFile } from "@/lib/customers/customer_file.ts";
import type { CustomerExport } from "@/lib/customers/export_customer.ts";
import type { FoundCustomer } from "@/lib/customers/find_customers.ts";

export const foundCustomerShape = z.object({
  id: z.int(),
  name: z.string(),
  email: z.string(),
  phone: z.string(),
  marketing: z.boolean().describe("Whether they are on the mailing list"),
  orderCount: z.int().describe("Without those that ended unpaid"),
});

export const customerShape = foundCustomerShape.extend({
  organisation: z.string(),
  address: z.string(),
  otherEmails: z.array(z.string()),
  note: z.string(),
  accessNeeds: z.string(),
  language: z.string(),
  withdrawn: z.boolean().describe("Only a mailed link puts them back on the list"),
  consents: z.array(z.object({
    act: z.enum(CONSENT_ACTS).describe("asked is a yes after a withdrawal, which does not undo it"),
    source: z.enum(CONSENT_SOURCES),
    detail: z.string().describe("An order's reference, a member of staff, or what an imported file says"),
    wording: z.string(),
    email: z.string(),
    at: z.iso.datetime().nullable().describe("Null if an imported file did not say"),
    recordedAt: z.iso.datetime(),
  })).describe("The latest first"),
  spending: z.array(z.object({ currency: z.string(), amount: z.int() })).describe("Less refunds"),
  orders: z.array(z.string()).describe("Their references, the newest first"),
  createdAt: z.iso.datetime(),
  version: z.int(),
});

const records = z.array(z.looseObject({}));

export const customerExportShape = z.object({
  customer: customerShape,
  orders: records.describe("With their tickets, money and documents"),
  transferredTickets: records,
  waitlistEntries: records,
  renewals: records,
  saleAlerts: records,
  keptMail: records,
  networkAddresses: z.array(z.string()),
});

export function foundCustomerJson(customer: FoundCustomer): z.output<typeof foundCustomerShape> {
  const { id, name, email, phone, orderCount } = customer;
  return { id, name, email, phone, marketing: isOnList(customer), orderCount };
}

export function customerJson(file: CustomerFile): z.output<typeof customerShape> {
  const { organisation, address, otherEmails, note, accessNeeds, language, spending, version } = file;
  return {
    ...foundCustomerJson(file),
    ...{ organisation, address, otherEmails, note, accessNeeds, language, spending, version },
    withdrawn: file.news === "withdrawn",
    consents: file.consents.map((consent) => (
      { ...consent, at: consent.at?.toISOString() ?? null, recordedAt: consent.recordedAt.toISOString() }
    )),
    orders: file.orders.map(({ reference }) => reference),
    createdAt: file.createdAt.toISOString(),
  };
}

export function customerExportJson(held: CustomerExport): object {
  return { ...held, customer: customerJson(held.customer) };
}
