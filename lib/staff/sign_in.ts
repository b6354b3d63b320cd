import { z } from "zod";
import { msg, rule } from "@/lib/i18n/message.ts";
import type { Database, Tx } from "@/lib/platform/database.ts";
import { normalizeAddress } from "@/lib/platform/email_address.ts";
import { lineSchema, parseInput } from "@/lib/platform/input.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { recordAct } from "./audit_log.ts";
import { isPassword } from "./passwords.ts";
import { type Device, openSession, type SessionKey } from "./sessions.ts";
import { countAttempt, forgetAttempts, forgiveAttempt, type Limit } from "./throttle.ts";

const KNOWN_CLIENTS = 10;

const credentialsSchema = z.object({
  email: lineSchema.toLowerCase().min(1, rule("Enter your email address.")),
  password: z.string(rule("Enter your password.")).min(1, rule("Enter your password.")),
});

interface Account {
  id: number;
  passwordHash: string | null;
  knowsClient: boolean;
}

/** Answers alike, and in the same time, whether the address is unknown, deactivated or has another password. */
export async function signIn(db: Database, input: unknown, device: Device): Promise<SessionKey> {
  const { email: typed, password } = parseInput(credentialsSchema, input);
  const email = normalizeAddress(typed);
  // An upgrade can leave an account under each spelling of one address.
  const [account]: (Account | undefined)[] = await db.sql<Account[]>`
    select id, password_hash, ${device.client} = any(known_clients) as knows_client
    from staff where email in (${email}, ${typed}) and active order by email <> ${typed} limit 1`;

  // One address runs out of guesses long before the account does, and many addresses together cannot
  // close the account to those that its owner has used.
  const limits = [
    { key: `client ${device.client}`, attempts: 50, minutes: 10 },
    guessesFrom(device, email),
    ...account?.knowsClient ? [] : [{ key: `account ${email}`, attempts: 30, minutes: 10 }],
  ];
  await countAttempt(db, limits);
  const isRight = await isPassword(password, account?.passwordHash ?? null);
  if (!account || !isRight) throw wrongCredentials();
  await forgiveAttempt(db, limits);

  return await db.transaction({ actor: { label: email } }, async (tx) => {
    const unchanged = await tx`
      select from staff where id = ${account.id} and active and password_hash = ${account.passwordHash}
      for no key update`;
    if (unchanged.count === 0) throw wrongCredentials();
    return await passFirstStep(tx, account.id, device);
  });
}

/** For somebody who has given or just set their password. */
export async function passFirstStep(tx: Tx, staffId: number, device: Device): Promise<SessionKey> {
  const [{ email, twoStep }] = await tx<{ email: string; twoStep: boolean }[]>`
    select email, totp_secret is not null as two_step from staff where id = ${staffId}`;
  await forgetAttempts(tx, guessesFrom(device, email));
  return await (twoStep ? openSession(tx, staffId, device, true) : completeSignIn(tx, staffId, device));
}

/** For somebody who has passed every step. */
export async function completeSignIn(tx: Tx, staffId: number, device: Device): Promise<SessionKey> {
  const [{ email }] = await tx<{ email: string }[]>`
    update staff set signed_in_at = now(),
      known_clients = (${device.client}::text || array_remove(known_clients, ${device.client}))[:${KNOWN_CLIENTS}]
    where id = ${staffId} returning email`;
  await recordAct(tx, {
    action: "signed in",
    kind: "session",
    subject: email,
    details: { from: device.client },
  });
  return await openSession(tx, staffId, device, false);
}

function guessesFrom({ client }: Device, email: string): Limit {
  return { key: `pair ${client} ${email}`, attempts: 8, minutes: 10 };
}

function wrongCredentials(): Refusal {
  return new Refusal(
    "unauthenticated",
    "wrong_credentials",
    msg("That email address and password do not match."),
  );
}
