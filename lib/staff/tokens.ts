import { hash } from "node:crypto";
import type { Actor, Database } from "@/lib/platform/database.ts";
import { randomSecret } from "@/lib/platform/secrets.ts";
import type { Role, Staff } from "./staff.ts";

export function createToken(
  db: Database,
  actor: Actor,
  token: { name: string; role: Role },
): Promise<string> {
  const secret = `usher_${randomSecret()}`;
  return db.transaction({ actor }, async (tx) => {
    await tx`insert into api_tokens ${tx({ ...token, secretHash: hash("sha256", secret) })}`;
    return secret;
  });
}

export async function findToken(db: Database, secret: string): Promise<Staff | null> {
  const [token] = await db.sql<{ name: string; role: Role }[]>`
    select name, role from api_tokens where secret_hash = ${hash("sha256", secret)}`;
  return token ? { label: `token ${token.name}`, role: token.role, eventIds: null } : null;
}
