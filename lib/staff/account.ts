import { z } from "zod";
import { msg, rule } from "@/lib/i18n/message.ts";
import type { Database } from "@/lib/platform/database.ts";
import { lineSchema, parseInput } from "@/lib/platform/input.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { hashPassword, isPassword, newPasswordSchema, replacePassword } from "./passwords.ts";
import type { SignedIn } from "./staff.ts";
import { countAttempt, forgiveAttempt } from "./throttle.ts";

export const ownNameSchema = z.object({ name: lineSchema.default("") });

const currentSchema = z.object({ current: z.string(rule("Enter your password.")) });

export async function rename(db: Database, me: SignedIn, input: unknown): Promise<void> {
  const { name } = parseInput(ownNameSchema, input);
  await db.transaction({ actor: me }, (tx) => tx`update staff set name = ${name} where id = ${me.id}`);
}

export async function changePassword(db: Database, me: SignedIn, input: unknown): Promise<void> {
  const { password } = parseInput(newPasswordSchema, input);
  await confirmPassword(db, me, input);
  const passwordHash = await hashPassword(password);
  await db.transaction({ actor: me }, (tx) => replacePassword(tx, me.id, passwordHash, me.sessionId));
}

/** A browser left signed in at the counter is not enough to change how somebody signs in. */
export async function confirmPassword(db: Database, me: SignedIn, input: unknown): Promise<void> {
  const { current } = parseInput(currentSchema, input);
  const limits = [{ key: `confirm ${me.id}`, attempts: 8, minutes: 10 }];
  await countAttempt(db, limits);
  const [stored] = await db.sql<
    { passwordHash: string }[]
  >`select password_hash from staff where id = ${me.id}`;
  if (!await isPassword(current, stored?.passwordHash ?? null)) {
    throw invalidField("current", msg("That is not your password."), "wrong_password");
  }
  await forgiveAttempt(db, limits);
}
