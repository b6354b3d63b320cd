import { Secret, TOTP } from "otpauth";
import { msg } from "@/lib/i18n/message.ts";
import type { Database, Reader, Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, Refusal } from "@/lib/platform/refusal.ts";
import type { Vault } from "@/lib/platform/vault.ts";
import { confirmPassword } from "./account.ts";
import { digest } from "./digest.ts";
import { endSessions } from "./sessions.ts";
import type { SignedIn } from "./staff.ts";
import { openTwoStep, sealTwoStep } from "./two_step_secrets.ts";

const RECOVERY_CODES = 10;

/** What an authenticator app needs: `uri` as a QR code, or `secret` typed in. */
export interface AppKey {
  uri: string;
  secret: string;
}

/** Changes nothing about signing in until a code proves that the app has the secret. */
export async function startTwoStepSetup(
  { db, vault }: Platform,
  me: SignedIn,
  input: unknown,
): Promise<void> {
  await confirmPassword(db, me, input);
  const secret = await sealTwoStep(vault, new Secret({ size: 20 }).base32);
  await db.sql`update staff_sessions set offered_totp_secret = ${secret} where id = ${me.sessionId}`;
}

export async function findAppKey(platform: Platform, me: SignedIn, issuer: string): Promise<AppKey | null> {
  const secret = await unconfirmedSecret(platform, me);
  if (!secret) return null;
  // A colon divides the issuer from the account in the app's label.
  return {
    secret,
    uri: new TOTP({ issuer: issuer.replaceAll(":", " ").slice(0, 40), label: me.label, secret }).toString(),
  };
}

export async function endTwoStepSetup(sql: Reader, me: SignedIn): Promise<void> {
  await sql`update staff_sessions set offered_totp_secret = null where id = ${me.sessionId}`;
}

/** Returns the recovery codes, and signs out the other sessions, which gave no code. */
export async function turnOnTwoStep(platform: Platform, me: SignedIn, code: string): Promise<string[]> {
  const secret = await unconfirmedSecret(platform, me);
  if (!secret) {
    throw new Refusal("conflict", "not_offered", msg("That set-up has ended. Start again if you need to."));
  }
  const counter = counterOf(secret, code, 0);
  if (counter === null) throw wrongCode();
  const sealed = await sealTwoStep(platform.vault, secret);
  return await platform.db.transaction({ actor: me }, async (tx) => {
    await tx`update staff set totp_secret = ${sealed}, totp_counter = ${counter} where id = ${me.id}`;
    await endTwoStepSetup(tx, me);
    await endSessions(tx, me.id, me.sessionId);
    return await replaceRecoveryCodes(tx, me.id);
  });
}

export async function turnOffTwoStep(db: Database, me: SignedIn, input: unknown): Promise<void> {
  await confirmPassword(db, me, input);
  await db.transaction({ actor: me }, (tx) => clearTwoStep(tx, me.id));
}

export async function renewRecoveryCodes(db: Database, me: SignedIn, input: unknown): Promise<string[]> {
  await confirmPassword(db, me, input);
  return await db.transaction({ actor: me }, (tx) => replaceRecoveryCodes(tx, me.id));
}

export async function clearTwoStep(tx: Tx, staffId: number): Promise<void> {
  await tx`update staff set totp_secret = null, recovery_hashes = '{}' where id = ${staffId}`;
  await tx`delete from staff_sessions where staff_id = ${staffId} and awaits_code`;
}

/** Uses up a code from the app or a recovery code. Of two uses at once, the row lock lets one win. */
export async function spendCode(tx: Tx, vault: Vault, staffId: number, code: string): Promise<void> {
  const [stored] = await tx<{ totpSecret: string; totpCounter: number }[]>`
    select totp_secret, totp_counter from staff where id = ${staffId} and totp_secret is not null for no key update`;
  const secret = stored ? await openTwoStep(vault, stored.totpSecret) : null;
  if (stored && !secret && isAppCode(code)) throw unreadableSecret();
  const counter = secret ? counterOf(secret, code, stored.totpCounter) : null;
  const hash = digest(tidy(code));
  const spent = counter !== null
    ? await tx`update staff set totp_counter = ${counter} where id = ${staffId}`
    : await tx`
      update staff set recovery_hashes = array_remove(recovery_hashes, ${hash})
      where id = ${staffId} and ${hash} = any(recovery_hashes)`;
  if (spent.count === 0) throw wrongCode();
}

export function isAppCode(code: string): boolean {
  return /^\d{6}$/.test(tidy(code));
}

/** The time step of a code, allowing one either way for a phone's clock. Null if wrong or not after the last. */
function counterOf(secret: string, code: string, lastCounter: number): number | null {
  if (!isAppCode(code)) return null;
  const totp = new TOTP({ secret });
  const timestamp = Date.now();
  const delta = totp.validate({ token: tidy(code), timestamp, window: 1, afterCounter: lastCounter });
  return delta === null ? null : totp.counter({ timestamp }) + delta;
}

async function unconfirmedSecret({ db, vault }: Platform, me: SignedIn): Promise<string | null> {
  const [session] = await db.sql<{ secret: string | null }[]>`
    select offered_totp_secret as secret from staff_sessions where id = ${me.sessionId}`;
  return session?.secret ? await openTwoStep(vault, session.secret) : null;
}

async function replaceRecoveryCodes(tx: Tx, staffId: number): Promise<string[]> {
  const codes = Array.from({ length: RECOVERY_CODES }, () => new Secret({ size: 10 }).base32);
  const replaced = await tx`
    update staff set recovery_hashes = ${codes.map(digest)}::text[]
    where id = ${staffId} and totp_secret is not null`;
  if (replaced.count === 0) throw new Refusal("conflict", "two_step_off", msg("Two-step sign-in is off."));
  return codes.map((code) => code.replace(/.{4}(?!$)/g, "$&-"));
}

function tidy(code: string): string {
  return code.replace(/[\s-]/g, "").toUpperCase();
}

function unreadableSecret(): Refusal {
  const message = msg(
    "Your app's codes cannot be checked, because this server lacks the key to your secret, as after a restore. Use a recovery code, or ask an owner to turn off your two-step sign-in. On the server, this does it: usher staff reset EMAIL --clear-two-step",
  );
  return invalidField("code", message, "unreadable_secret");
}

function wrongCode(): Refusal {
  const message = msg(
    "That code is wrong or has been used. Wait for the next one, and check your phone's clock.",
  );
  return invalidField("code", message, "wrong_code");
}
