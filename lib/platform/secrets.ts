import type { Database } from "./database.ts";

/** A secret that all processes share. The first to ask makes it, so there is no default to forget. */
export async function sharedSecret(db: Database, name: string, make = randomSecret): Promise<string> {
  await db.sql`insert into secrets (name, value) values (${name}, ${make()}) on conflict do nothing`;
  const [{ value }] = await db.sql<{ value: string }[]>`select value from secrets where name = ${name}`;
  return value;
}

/** 256 random bits, safe in an address. */
export function randomSecret(): string {
  return crypto.getRandomValues(new Uint8Array(32)).toBase64({ alphabet: "base64url", omitPadding: true });
}
