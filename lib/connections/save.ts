import { msg } from "@/lib/i18n/message.ts";
import type { Actor } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import type { SavedChanges, SavedName } from "@/lib/platform/saved_settings.ts";
import type { Finding } from "@/lib/platform/trial.ts";
import { confirmPassword } from "@/lib/staff/account.ts";
import { type Act, recordAct } from "@/lib/staff/audit_log.ts";
import type { SignedIn } from "@/lib/staff/staff.ts";

/** Settings are tried before they are saved, so that a slip cannot stop what works. */
export interface Attempt {
  saved: boolean;
  findings: Finding[];
}

/** Asks for the owner's password, and leaves this process with the latest settings. */
export async function beginChange(
  platform: Platform,
  me: SignedIn,
  name: SavedName,
  input: unknown,
): Promise<void> {
  if (platform.savedSettings.isFixed(name)) {
    const text = msg("{name} is set in the server's environment, so it cannot be changed here.", { name });
    throw new Refusal("conflict", "fixed_setting", text);
  }
  await confirmPassword(platform.db, me, input);
  await platform.savedSettings.refresh();
}

export function requireVault({ vault }: Platform, field: string): void {
  if (vault.canSeal) return;
  const text = msg("This cannot be stored safely until SECRET_KEY is set on the server.");
  throw invalidField(field, text, "no_secret_key");
}

export async function save(
  { db, savedSettings }: Platform,
  actor: Actor,
  changes: SavedChanges,
  act: Omit<Act, "kind">,
): Promise<void> {
  await db.transaction({ actor }, async (tx) => {
    await savedSettings.write(tx, changes);
    await recordAct(tx, { ...act, kind: "connection" });
  });
  await savedSettings.refresh();
}
