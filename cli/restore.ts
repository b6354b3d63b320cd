import { parseArgs } from "node:util";
import { openBackup, restore } from "@/lib/backup/restore.ts";
import { lostSecrets } from "@/lib/connections/lost_secrets.ts";
import { english } from "@/lib/i18n/english.ts";
import { readMigrations } from "@/lib/platform/migrate.ts";
import { withPlatform } from "./installation.ts";
import { stopSignal } from "./stop_signal.ts";

export async function run(args: string[]): Promise<void> {
  const { positionals: [path, ...extra] } = parseArgs({ args, allowPositionals: true });
  if (!path || extra.length > 0) throw new Error("Expected: usher restore FILE");
  const backup = await openBackup(path, await readMigrations());
  const signal = stopSignal();
  const lost = await withPlatform(async (platform) => {
    await restore(platform, backup, signal);
    await platform.savedSettings.load();
    return await lostSecrets(platform);
  });
  console.log(`Restored the backup taken at ${backup.takenAt}. Check it with "usher audit".`);
  console.log(
    "Receipts and invoices get no numbers until the owner confirms the next ones, from the dashboard.",
  );
  for (const step of lost) console.log(english(step));
}
