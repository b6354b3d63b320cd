// What the customers' pages and calls share.
import { isOnList, withdrawalLink } from "@/lib/customers/consent.ts";
import { customerId } from "@/lib/customers/customer.ts";
import { exportCustomer } from "@/lib/customers/export_customer.ts";
import {
  customerFilterSchema,
  customerSearchSchema,
  findCustomers,
  type FoundCustomers,
} from "@/lib/customers/find_customers.ts";
import { type ListedCustomer, openList } from "@/lib/customers/mailing_list.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { type Columns, csvStream, type Dialect } from "@/lib/reports/csv.ts";
import type { Role, Staff } from "@/lib/staff/staff.ts";
import { customerExportJson } from "@/web/api/customers.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import type { Ctx } from "@/web/http/define.ts";
import { sendFile } from "@/web/http/send_file.ts";
import { filledParams } from "./counter.ts";
import { sendCsv } from "./reports.ts";

/** The route's `:id`, if the staff member may. */
export function staffCustomer(ctx: Ctx, role: Role): { staff: Staff; id: number } {
  return { staff: requireUnconfined(ctx, role), id: customerId(ctx.params.id) };
}

export function searchCustomers(ctx: Ctx): Promise<FoundCustomers> {
  requireUnconfined(ctx, "box_office");
  return findCustomers(ctx.state.services.db, parseInput(customerSearchSchema, filledParams(ctx)));
}

/** It has no notes and no access needs, since it is made to be handed to a mailing service. */
export async function sendCustomersCsv(ctx: Ctx, dialect: Dialect): Promise<Response> {
  const staff = requireUnconfined(ctx, "manager");
  const { db, config } = ctx.state.services;
  const filter = parseInput(customerFilterSchema, filledParams(ctx));
  const columns: Columns<ListedCustomer> = {
    id: ({ id }) => id,
    name: ({ name }) => name,
    email: ({ email }) => email,
    phone: ({ phone }) => phone,
    organisation: ({ organisation }) => organisation,
    language: ({ language }) => language,
    marketing: (customer) => isOnList(customer) ? "yes" : customer.news === "withdrawn" ? "withdrawn" : "no",
    consent_at: ({ agreedAt }) => agreedAt?.toISOString() ?? "",
    consent_source: ({ source }) => source ?? "",
    consent_detail: ({ detail }) => detail ?? "",
    consent_wording: ({ wording }) => wording ?? "",
    unsubscribe_url: (customer) => isOnList(customer) ? withdrawalLink(config, customer) : "",
  };
  const filename = filter.marketing === "true" ? "mailing-list.csv" : "customers.csv";
  return sendCsv(filename, await csvStream(columns, await openList(db, staff, filter), dialect));
}

export async function sendCustomerExport(ctx: Ctx): Promise<Response> {
  const { staff, id } = staffCustomer(ctx, "manager");
  const held = customerExportJson(await exportCustomer(ctx.state.services.db, staff, id));
  const bytes = new TextEncoder().encode(JSON.stringify(held, null, 2));
  return sendFile({ filename: `customer-${id}.json`, contentType: "application/json", bytes });
}
