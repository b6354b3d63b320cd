import { parseArgs } from "node:util";
import { openBackup, restore } from "@/lib/backup/restore.ts";
import { readMigrations } from "@/lib/platform/migrate.ts";
import { withPlatform } from "./installation.ts";
import { stopSignal } from "./stop_signal.ts";

export async function run(args: string[]): Promise<void> {
  const { positionals: [path, ...extra] } = parseArgs({ args, allowPositionals: true });
  if (!path || extra.length > 0) throw new Error("Expected: usher restore FILE");
  const backup = await openBackup(path, await readMigrations());
  const signal = stopSignal();
  await withPlatform((platform) => restore(platform, backup, signal));
  console.log(`Restored the backup taken at ${backup.takenAt}. Check it with "usher audit".`);
  console.log(
    "Receipts and invoices get no numbers until the owner confirms the next ones, from the dashboard.",
  );
}
