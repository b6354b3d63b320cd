import { z } from "zod";
import { msg, rule } from "@/lib/i18n/message.ts";
import { phoneSchema } from "@/lib/orders/phone.ts";
import type { Actor, Database, Tx } from "@/lib/platform/database.ts";
import {
  emailSchema,
  integerIdSchema,
  lineSchema,
  textSchema,
  typedAddressSchema,
} from "@/lib/platform/input.ts";
import { fieldRefusal, invalidField, staleVersion } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { catchUpNow } from "./catch_up.ts";
import { type Customer, readCustomer } from "./customer.ts";
import { addCallerKeys, lockCustomers, ownerOfAddress, recallWithdrawals } from "./keys.ts";

/** Two full notes still fit after a merge. */
const MAX_NOTE_LENGTH = 10_000;

export const customerEditSchema = z.object({
  name: lineSchema,
  email: typedAddressSchema.refine(
    (text) => text === "" || emailSchema.safeParse(text).success,
    rule("Enter an email address such as name@example.org, or leave it empty."),
  ),
  phone: phoneSchema,
  organisation: lineSchema,
  address: textSchema(500),
  note: textSchema(MAX_NOTE_LENGTH),
  accessNeeds: textSchema(MAX_NOTE_LENGTH),
}).partial().extend({ version: integerIdSchema });

const FIELDS = customerEditSchema.keyof().exclude(["version"]).options;

/** Their orders keep the details that they were made with. What is already so needs no version. */
export async function editCustomer(
  db: Database,
  actor: Actor,
  id: number,
  edit: z.output<typeof customerEditSchema>,
): Promise<void> {
  await catchUpNow(db, (sql) => sql`o.email = ${edit.email || null}::text`);
  await db.transaction({ actor, idempotent: true }, async (tx) => {
    await lockCustomers(tx);
    const customer = await readCustomer(tx, id, { lock: true });
    const changed = FIELDS.filter((field) => (edit[field] ?? customer[field]) !== customer[field]);
    if (changed.length === 0) return;
    if (edit.version !== customer.version) throw staleVersion();
    const after = { ...customer, ...Object.fromEntries(changed.map((field) => [field, edit[field]])) };
    if (!(after.name || after.email || after.phone || after.organisation)) {
      throw invalidField("name", msg("Give a name, so that the customer can be found again."));
    }
    if (changed.includes("email")) await changeAddress(tx, customer, after.email);
    await tx`update customers set ${tx(after, changed)}, version = version + 1 where id = ${id}`;
    await addCallerKeys(tx, [id]);
    await recordAct(tx, { action: "changed", kind: "customer", subject: String(id) });
  });
}

/** The old address stays theirs if an order has it, or if they have withdrawn. */
async function changeAddress(tx: Tx, { id, email: old, news }: Customer, email: string): Promise<void> {
  if (news !== "withdrawn" && old) {
    await tx`
      delete from customer_keys
      where kind = 'email' and key = ${old} and not exists (select from orders where email = ${old})`;
  }
  if (!email) return;
  if ((await ownerOfAddress(tx, email) ?? id) !== id) {
    const text = msg("Another customer has this address. If they are one person, merge the two records.");
    throw fieldRefusal("conflict", "email_taken", "email", text);
  }
  await tx`insert into customer_keys values ('email', ${email}, ${id}) on conflict do nothing`;
  await recallWithdrawals(tx, [id]);
}
