// How the secrets of authenticator apps are kept.
import type { Platform } from "@/lib/platform/platform.ts";
import type { Vault } from "@/lib/platform/vault.ts";

const PURPOSE = "two-step secret";

interface Stored {
  id: number;
  email: string;
  active: boolean;
  secret: string;
}

/** Without a key it stays in the clear: a second step is still better than none. */
export async function sealTwoStep(vault: Vault, secret: string): Promise<string> {
  return vault.canSeal ? await vault.seal(PURPOSE, secret) : secret;
}

export function openTwoStep(vault: Vault, stored: string): Promise<string | null> {
  return vault.open(PURPOSE, stored);
}

/** Encrypts those from before there was a key. One that cannot be read is left, for its key may come back. */
export async function resealTwoSteps(platform: Platform): Promise<void> {
  const { db, vault } = platform;
  for (const { id, secret } of await readStored(platform)) {
    const sealed = await vault.reseal(PURPOSE, secret);
    if (sealed) {
      await db.sql`update staff set totp_secret = ${sealed} where id = ${id} and totp_secret = ${secret}`;
    }
  }
}

/** The addresses of those whose codes cannot be checked. */
export async function listUnreadableTwoSteps(platform: Platform): Promise<string[]> {
  const emails: string[] = [];
  for (const { email, active, secret } of await readStored(platform)) {
    if (active && await openTwoStep(platform.vault, secret) === null) emails.push(email);
  }
  return emails;
}

function readStored({ db }: Platform): Promise<Stored[]> {
  return db.sql<Stored[]>`
    select id, email, active, totp_secret as secret from staff where totp_secret is not null order by id`;
}
