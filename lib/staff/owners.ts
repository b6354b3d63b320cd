import { msg } from "@/lib/i18n/message.ts";
import type { Actor, Database, Reader, Tx } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { SignedIn } from "./staff.ts";

/** Whether an owner can sign in. One who has only been invited does not count. */
export async function hasOwner(sql: Reader): Promise<boolean> {
  const owners =
    await sql`select from staff where role = 'owner' and active and password_hash is not null limit 1`;
  return owners.count > 0;
}

/** Changes to people's rights happen one at a time. */
export async function lockOwners(tx: Tx): Promise<void> {
  await tx`select pg_advisory_xact_lock(hashtext('usher owners'))`;
}

/**
 * A transaction that hands out or takes away rights, for an owner or the command line. A person is
 * checked again under the lock, so a request begun before their demotion cannot undo it.
 */
export function asOwner<T>(db: Database, actor: Actor | SignedIn, work: (tx: Tx) => Promise<T>): Promise<T> {
  return db.transaction({ actor }, async (tx) => {
    await lockOwners(tx);
    if ("id" in actor) {
      const still = await tx`select from staff where id = ${actor.id} and role = 'owner' and active`;
      if (still.count === 0) throw new Refusal("forbidden", "forbidden", msg("Only an owner may do this."));
    }
    return await work(tx);
  });
}

/** Call after a change: it undoes one that would lock everybody out. */
export async function keepAnOwner(tx: Tx): Promise<void> {
  if (await hasOwner(tx)) return;
  const message = msg("This is the only owner who can sign in. Make somebody else an owner first.");
  throw new Refusal("conflict", "last_owner", message);
}
