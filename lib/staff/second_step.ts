import { msg } from "@/lib/i18n/message.ts";
import type { Database } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { digest } from "./digest.ts";
import type { Device, SessionKey } from "./sessions.ts";
import { completeSignIn } from "./sign_in.ts";
import { countAttempt, forgiveAttempt } from "./throttle.ts";
import { isAppCode, spendCode } from "./two_step.ts";

/** Somebody who has given their password and still owes a code. */
export interface HalfSignedIn {
  id: number;
  label: string;
  sessionId: number;
}

export async function findHalfSignedIn(db: Database, secret: string): Promise<HalfSignedIn | null> {
  const [person] = await db.sql<HalfSignedIn[]>`
    select m.id, m.email as label, s.id as session_id from staff_sessions s join staff m on m.id = s.staff_id
    where s.secret_hash = ${digest(secret)} and s.awaits_code and s.expires_at > now() and m.active`;
  return person ?? null;
}

export async function passSecondStep(
  { db, vault }: Platform,
  person: HalfSignedIn,
  code: string,
  device: Device,
): Promise<SessionKey> {
  // Six digits can be guessed in time, so they have a daily limit too. A recovery code gets past it.
  const limits = [
    { key: `code ${person.id}`, attempts: 8, minutes: 10 },
    ...isAppCode(code) ? [{ key: `daily code ${person.id}`, attempts: 40, minutes: 24 * 60 }] : [],
  ];
  await countAttempt(db, limits);
  const key = await db.transaction({ actor: person }, async (tx) => {
    await spendCode(tx, vault, person.id, code);
    const waiting = await tx`delete from staff_sessions where id = ${person.sessionId}`;
    if (waiting.count === 0) {
      throw new Refusal("gone", "sign_in_ended", msg("This sign-in has ended. Start again."));
    }
    return await completeSignIn(tx, person.id, device);
  });
  await forgiveAttempt(db, limits);
  return key;
}
