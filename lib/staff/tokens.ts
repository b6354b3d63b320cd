import { z } from "zod";
import type { Actor, Database } from "@/lib/platform/database.ts";
import { nameSchema } from "@/lib/platform/input.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { randomSecret } from "@/lib/platform/secrets.ts";
import { digest } from "./digest.ts";
import { asOwner } from "./owners.ts";
import type { Rights, Role, SignedIn, Staff } from "./staff.ts";

const PAGE_SIZE = 100;

export const tokenNameSchema = z.object({ name: nameSchema });

export interface NewToken {
  name: string;
  role: Role;
  eventIds?: number[] | null;
}

export interface Token extends Rights {
  id: number;
  name: string;
  createdBy: string;
  createdAt: Date;
  /** To the minute. */
  usedAt: Date | null;
}

/** Returns the secret, which cannot be read again. */
export function createToken(db: Database, actor: Actor | SignedIn, token: NewToken): Promise<string> {
  const secret = `usher_${randomSecret()}`;
  return asOwner(db, actor, async (tx) => {
    await tx`
      insert into api_tokens (name, role, event_ids, secret_hash)
      values (${token.name}, ${token.role}, ${token.eventIds ?? null}::int[], ${digest(secret)})`;
    return secret;
  });
}

/** Never cached, so that a revoked token stops at once, in every process. */
export async function findToken(db: Database, secret: string): Promise<Staff | null> {
  const [token] = await db.sql<(Staff & { unusedLately: boolean })[]>`
    select 'token ' || name as label, role, event_ids,
      coalesce(used_at < now() - interval '1 minute', true) as unused_lately
    from api_tokens where secret_hash = ${digest(secret)}`;
  if (!token) return null;
  const { unusedLately, ...staff } = token;
  if (unusedLately) await db.sql`update api_tokens set used_at = now() where secret_hash = ${digest(secret)}`;
  return staff;
}

export async function listTokens(db: Database, afterId: number): Promise<Paged<Token>> {
  const rows = await db.sql<Token[]>`
    select id, name, role, event_ids, created_by, created_at, used_at from api_tokens
    where id > ${afterId} order by id limit ${PAGE_SIZE + 1}`;
  return toPage(rows, PAGE_SIZE, (last) => String(last.id));
}

export async function revokeToken(db: Database, owner: SignedIn, id: number): Promise<void> {
  await asOwner(db, owner, (tx) => tx`delete from api_tokens where id = ${id}`);
}
