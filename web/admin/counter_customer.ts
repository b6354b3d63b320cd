// Finding a caller's record from the sale form.
import type { CallerSearch } from "@/components/till/SaleCustomer.tsx";
import { customerId, readCustomer } from "@/lib/customers/customer.ts";
import { customerSearchSchema, findCustomers } from "@/lib/customers/find_customers.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import type { Ctx } from "@/web/http/define.ts";

type Typed = Record<string, string>;

const MAX_OFFERED = 8;

/** The form with the buyer's fields filled in, if the clerk pressed a customer. */
export async function withPickedCustomer(ctx: Ctx, staff: Staff, typed: Typed): Promise<Typed> {
  if (!typed.pick || staff.eventIds) return typed;
  const customer = await orRefusal(() => readCustomer(ctx.state.services.db.sql, customerId(typed.pick)));
  if (customer instanceof Refusal) return typed;
  const { id, name, email, phone, organisation, address } = customer;
  return {
    ...typed,
    name,
    email,
    phone,
    organisation,
    address,
    customerId: String(id),
    findCustomer: "",
    marketing: "",
  };
}

/** Undefined for confined staff, who may not see customers. */
export async function callerSearch(ctx: Ctx, staff: Staff, typed: Typed): Promise<CallerSearch | undefined> {
  if (staff.eventIds) return undefined;
  const { db } = ctx.state.services;
  const q = typed.findCustomer?.trim();
  const [chosen, found] = [
    await orRefusal(() => readCustomer(db.sql, customerId(typed.customerId ?? ""))),
    q
      ? await orRefusal(() => findCustomers(db, parseInput(customerSearchSchema, { q }), MAX_OFFERED))
      : undefined,
  ];
  return {
    chosen: chosen instanceof Refusal ? undefined : chosen,
    found: found instanceof Refusal ? { items: [], next: null, complete: true } : found,
  };
}
