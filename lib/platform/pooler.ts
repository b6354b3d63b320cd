import { setTimeout as sleep } from "node:timers/promises";
import postgres, { type Sql } from "postgres";
import { CONNECTING } from "./database.ts";

const PATIENCE_SECONDS = 10;
/** One round exposes an idle pooler. A busy one could pass it by chance. */
const ROUNDS = 10;

/**
 * Refuses a pooler that lends a connection for less than a whole session: LISTEN would hear nothing, and
 * Usher's settings would be lost. It changes nothing, not even a setting.
 */
export async function requireOwnSessions(url: string): Promise<void> {
  const options = { ...CONNECTING, max: 1, fetch_types: false, onnotice: (): void => {} };
  const clients = [postgres(url, options), postgres(url, options)];
  const finished = new AbortController();
  try {
    const mode = await Promise.race([
      findMode(clients),
      sleep(PATIENCE_SECONDS * 1000, null, { signal: finished.signal }),
    ]);
    if (mode === "session") return;
    throw new Error(
      mode
        ? `DATABASE_URL leads to a connection pooler in ${mode} mode, and Usher needs session mode. ` +
          "Set pool_mode = session in PgBouncer, or give the address of PostgreSQL itself."
        : `The database at DATABASE_URL let Usher in, but gave no answer in ${PATIENCE_SECONDS} seconds. If that ` +
          "is a pooler such as PgBouncer, check that it reaches PostgreSQL, and raise its default_pool_size.",
    );
  } finally {
    finished.abort();
    await Promise.all(clients.map((client) => client.end({ timeout: 0 })));
  }
}

async function findMode([first, second]: Sql[]): Promise<"session" | "transaction" | "statement"> {
  // PostgreSQL tells a client its process's id as it signs in. A pooler makes one up.
  const { 0: { pid }, state } = await first.unsafe("select pg_backend_pid() as pid");
  if (pid === state.pid || await keepTheirSessions([first, second])) return "session";
  return await first.begin(() => {}).then(() => "transaction", () => "statement");
}

/** A pooler that lends the connection used last gives both the same. One that takes turns gives each several. */
async function keepTheirSessions(clients: Sql[]): Promise<boolean> {
  const owners = new Map<number, Sql>();
  for (let round = 0; round < ROUNDS; round++) {
    for (const client of clients.flatMap((client) => [client, client])) {
      const [{ pid }] = await client.unsafe("select pg_backend_pid() as pid");
      if ((owners.get(pid) ?? client) !== client) return false;
      if (owners.set(pid, client).size > clients.length) return false;
    }
  }
  return true;
}
