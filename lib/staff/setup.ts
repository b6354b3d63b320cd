import { z } from "zod";
import { msg } from "@/lib/i18n/message.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { emailSchema, parseInput } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { randomSecret } from "@/lib/platform/secrets.ts";
import { saveSeller, sellerSchema } from "@/lib/seller/seller.ts";
import { ownNameSchema } from "./account.ts";
import { digest } from "./digest.ts";
import { hasOwner, lockOwners } from "./owners.ts";
import { hashPassword, newPasswordSchema, replacePassword } from "./passwords.ts";
import type { Device, SessionKey } from "./sessions.ts";
import { passFirstStep } from "./sign_in.ts";

const ownerSchema = z.object({ email: emailSchema }).and(ownNameSchema).and(newPasswordSchema)
  .and(sellerSchema.pick({ currency: true, timeZone: true }).partial());

/** A new link that creates the owner, or null once an owner can sign in. Those printed before stay good. */
export async function ownerSetupLink({ config, db }: Platform): Promise<string | null> {
  if (await hasOwner(db.sql)) return null;
  const key = randomSecret();
  await db.sql`insert into staff_links (secret_hash, expires_at) values (${
    digest(key)
  }, now() + interval '7 days')`;
  return `${config.BASE_URL}/setup?key=${key}`;
}

export async function checkSetupKey(sql: Reader, key: string): Promise<void> {
  if (await hasOwner(sql)) {
    throw new Refusal(
      "gone",
      "already_set_up",
      msg("The owner's account has been created, so this link is used up."),
    );
  }
  const links = await sql`
    select from staff_links where secret_hash = ${digest(key)} and staff_id is null and expires_at > now()`;
  if (links.count > 0) return;
  const message = msg("Open the whole link that Usher printed when it started. Each start prints a new one.");
  throw new Refusal("gone", "link_expired", message);
}

export async function createOwner(
  { db }: Platform,
  key: string,
  input: unknown,
  device: Device,
): Promise<SessionKey> {
  await checkSetupKey(db.sql, key);
  const { email, name, password, currency, timeZone } = parseInput(ownerSchema, input);
  const passwordHash = await hashPassword(password);
  return await db.transaction({ actor: { label: email } }, async (tx) => {
    await lockOwners(tx);
    await checkSetupKey(tx, key);
    // The command line may already have invited this address.
    const [{ id }] = await tx<{ id: number }[]>`
      insert into staff (email, name, role) values (${email}, ${name}, 'owner')
      on conflict (email) do update set name = excluded.name, role = 'owner', event_ids = null, active = true
      returning id`;
    await replacePassword(tx, id, passwordHash);
    await saveSeller(tx, { currency, timeZone });
    await tx`delete from staff_links where staff_id is null`;
    return await passFirstStep(tx, id, device);
  });
}
