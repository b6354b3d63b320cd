import { type CustomersImported, importCustomers } from "@/lib/customers/import_customers.ts";
import type { Message } from "@/lib/i18n/message.ts";
import type { Actor, Database } from "@/lib/platform/database.ts";
import { readSeller } from "@/lib/seller/seller.ts";
import type { Answers } from "@/lib/tables/question.ts";
import { acceptCustomersFile, type Asker } from "./reading/read_files.ts";

/** For a command or a program. Refuses a file that has a mistake, or leaves a doubt that `answers` do not settle. */
export async function importCustomersFile(
  db: Database,
  actor: Actor,
  bytes: Uint8Array,
  { answers, dryRun, ...asker }: Asker & { answers: Answers; dryRun?: boolean },
): Promise<CustomersImported & { warnings: Message[] }> {
  const { timeZone } = await readSeller(db.sql);
  const { customers, warnings } = await acceptCustomersFile({ bytes, answers, timeZone }, asker);
  return { ...await importCustomers(db, actor, customers, { dryRun }), warnings };
}
