import { z } from "zod";
import { msg } from "@/lib/i18n/message.ts";
import type { Actor, Database } from "@/lib/platform/database.ts";
import { integerIdSchema } from "@/lib/platform/input.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { type Customer, readCustomer } from "./customer.ts";
import { addCallerKeys, lockCustomers } from "./keys.ts";

export const mergeSchema = z.object({
  duplicateId: integerIdSchema.describe("The record that goes. All that it has moves to this one"),
});

/** The kept record's details win. Notes are joined, and a withdrawal on either side stands. */
export function mergedCustomer(kept: Customer, duplicate: Customer): Customer {
  const both = [kept, duplicate];
  const joined = (field: "note" | "accessNeeds"): string =>
    [...new Set(both.map((customer) => customer[field]))].filter(Boolean).join("\n");
  return {
    ...kept,
    name: kept.name || duplicate.name,
    email: kept.email || duplicate.email,
    phone: kept.phone || duplicate.phone,
    organisation: kept.organisation || duplicate.organisation,
    address: kept.address || duplicate.address,
    note: joined("note"),
    accessNeeds: joined("accessNeeds"),
    news: (["withdrawn", "agreed"] as const).find((state) => both.some(({ news }) => news === state)) ??
      "unasked",
    createdAt: kept.createdAt < duplicate.createdAt ? kept.createdAt : duplicate.createdAt,
    version: kept.version + 1,
  };
}

/** The duplicate's addresses, phone and withdrawal link lead to the kept record from now on. */
export function mergeCustomers(db: Database, actor: Actor, id: number, duplicateId: number): Promise<void> {
  return db.transaction({ actor }, async (tx) => {
    if (id === duplicateId) throw invalidField("duplicateId", msg("Choose two different customers."));
    await lockCustomers(tx);
    const kept = await readCustomer(tx, id, { lock: true });
    // Also waits for a sale that has picked the duplicate, so that its order moves too.
    await tx`select from customers where id = ${duplicateId} for update`;
    const duplicate = await readCustomer(tx, duplicateId);
    const merged = mergedCustomer(kept, duplicate);
    await tx`
      update customers set imported = imported or (select imported from customers where id = ${duplicateId}), ${
      tx(merged, [
        "name",
        "email",
        "phone",
        "organisation",
        "address",
        "note",
        "accessNeeds",
        "news",
        "createdAt",
        "version",
      ])
    } where id = ${id}`;
    for (const table of ["customer_keys", "customer_orders", "consents", "orders_to_link"]) {
      await tx`update ${tx(table)} set customer_id = ${id} where customer_id = ${duplicateId}`;
    }
    await tx`insert into customer_keys values ('link', ${duplicate.linkKey}, ${id})`;
    await tx`delete from customers where id = ${duplicateId}`;
    await addCallerKeys(tx, [id]);
    await recordAct(tx, {
      action: "merged",
      kind: "customer",
      subject: String(id),
      details: { duplicate: duplicateId },
    });
  });
}
