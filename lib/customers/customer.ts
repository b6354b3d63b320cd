import { msg } from "@/lib/i18n/message.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { notFound } from "@/lib/platform/refusal.ts";

const UNKNOWN = msg("There is no such customer. The record may have been merged or erased.");

/** A row of `customers`. */
export interface Customer {
  id: number;
  name: string;
  email: string;
  phone: string;
  organisation: string;
  address: string;
  note: string;
  accessNeeds: string;
  language: string;
  news: "unasked" | "agreed" | "withdrawn";
  /** The secret in their withdrawal link. */
  linkKey: string;
  createdAt: Date;
  version: number;
}

export function customerId(text: string): number {
  return serialId(text, UNKNOWN);
}

export async function readCustomer(sql: Reader, id: number, { lock = false } = {}): Promise<Customer> {
  const [customer] = await sql<Customer[]>`
    select * from customers where id = ${id} ${lock ? sql`for no key update` : sql``}`;
  if (!customer) throw notFound(UNKNOWN);
  return customer;
}

/** What to call them in a list. */
export function labelOf({ id, name, organisation, email, phone }: Customer): string {
  return name || organisation || email || phone || String(id);
}
