import { hash, verify } from "@node-rs/argon2";
import { bulkhead, isBulkheadRejectedError } from "cockatiel";
import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { overloaded } from "@/lib/platform/refusal.ts";
import { endSessions } from "./sessions.ts";

export const MIN_PASSWORD_LENGTH = 10;
const MAX_PASSWORD_LENGTH = 200;

// The library's default algorithm is argon2id.
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

// A hash takes a core and 19 MB, and a flood of sign-ins must leave both for selling.
const hashing = bulkhead(2, 32);

/** The fields of every form that sets a password. */
export const newPasswordSchema = z.object({
  password: z.string(rule("Choose a password."))
    .min(MIN_PASSWORD_LENGTH, {
      error: rule("Use at least {minLength} characters.", { minLength: MIN_PASSWORD_LENGTH }),
      abort: true,
    })
    .max(MAX_PASSWORD_LENGTH, rule("Use at most {maxLength} characters.", { maxLength: MAX_PASSWORD_LENGTH }))
    .refine(
      (text) => new Set(text).size > 4 && !/^(password|qwerty(uiop)?|12345)?\d*!?$/i.test(text),
      rule("That is too easy to guess. A few unrelated words work well."),
    ),
  repeated: z.string().optional(),
}).refine(({ password, repeated = password }) => password === repeated, {
  path: ["repeated"],
  error: rule("The two passwords differ. Type both again."),
});

export function hashPassword(password: string): Promise<string> {
  // Keyboards differ in how they compose accents.
  return inTurn(() => hash(password.normalize("NFKC"), COST));
}

/** Takes as long without a stored hash as with one, so that the time does not tell who has an account. */
export async function isPassword(password: string, storedHash: string | null): Promise<boolean> {
  if (storedHash) return await inTurn(() => verify(storedHash, password.normalize("NFKC")));
  await hashPassword(password);
  return false;
}

/** Whoever knew the old password, or holds a link to set one, is locked out. */
export async function replacePassword(
  tx: Tx,
  staffId: number,
  passwordHash: string,
  keptSessionId?: number,
): Promise<void> {
  await tx`update staff set password_hash = ${passwordHash}, known_clients = '{}' where id = ${staffId}`;
  await tx`delete from staff_links where staff_id = ${staffId}`;
  await endSessions(tx, staffId, keptSessionId);
}

function inTurn<T>(work: () => Promise<T>): Promise<T> {
  return hashing.execute(work).catch((error: unknown) => {
    throw isBulkheadRejectedError(error) ? overloaded() : error;
  });
}
