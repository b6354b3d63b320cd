import type { Database, Tx } from "@/lib/platform/database.ts";
import { randomSecret } from "@/lib/platform/secrets.ts";
import { digest } from "./digest.ts";
import type { SignedIn } from "./staff.ts";

const SESSION_SECONDS = 14 * 86_400;
const IDLE_SECONDS = 3 * 86_400;
const SECOND_STEP_SECONDS = 600;
const MAX_SESSIONS = 50;

/** Where a request came from. */
export interface Device {
  client: string;
  userAgent: string;
}

/** What the browser is given to keep. */
export interface SessionKey {
  secret: string;
  lifeSeconds: number;
  awaitsCode: boolean;
}

export interface Session extends Device {
  id: number;
  createdAt: Date;
  seenAt: Date;
}

export async function openSession(
  tx: Tx,
  staffId: number,
  { client, userAgent }: Device,
  awaitsCode: boolean,
): Promise<SessionKey> {
  const secret = randomSecret();
  const lifeSeconds = awaitsCode ? SECOND_STEP_SECONDS : SESSION_SECONDS;
  await tx`
    delete from staff_sessions where id in (
      select id from staff_sessions where staff_id = ${staffId} and awaits_code = ${awaitsCode}
      order by seen_at desc offset ${MAX_SESSIONS - 1})`;
  await tx`
    insert into staff_sessions (secret_hash, staff_id, awaits_code, client, user_agent, expires_at)
    values (${digest(secret)}, ${staffId}, ${awaitsCode}, ${client}, ${userAgent.slice(0, 300)},
      now() + make_interval(secs => ${lifeSeconds}))`;
  return { secret, lifeSeconds, awaitsCode };
}

/** Never cached, so that a change of role or a revocation holds from the next request, in every process. */
export async function findSession(db: Database, secret: string): Promise<SignedIn | null> {
  const [person] = await db.sql<SignedIn[]>`
    with found as (
      select m.id, m.email as label, m.name, m.role, m.event_ids, s.id as session_id
      from staff_sessions s join staff m on m.id = s.staff_id
      where s.secret_hash = ${digest(secret)} and m.active and not s.awaits_code
        and s.expires_at > now() and s.seen_at > now() - make_interval(secs => ${IDLE_SECONDS})
    ), touched as (
      update staff_sessions set seen_at = now()
      where id = (select session_id from found) and seen_at < now() - interval '1 minute'
    )
    select * from found`;
  return person ?? null;
}

export function listSessions(db: Database, staffId: number): Promise<Session[]> {
  return db.sql<Session[]>`
    select id, client, user_agent, created_at, seen_at from staff_sessions
    where staff_id = ${staffId} and not awaits_code
      and expires_at > now() and seen_at > now() - make_interval(secs => ${IDLE_SECONDS})
    order by seen_at desc, id desc`;
}

export async function signOut(db: Database, secret: string): Promise<void> {
  await db.sql`delete from staff_sessions where secret_hash = ${digest(secret)}`;
}

export async function revokeSession(db: Database, me: SignedIn, sessionId: number): Promise<void> {
  await db.sql`delete from staff_sessions where id = ${sessionId} and staff_id = ${me.id}`;
}

export function revokeOtherSessions(db: Database, me: SignedIn): Promise<void> {
  return db.transaction({ actor: me }, (tx) => endSessions(tx, me.id, me.sessionId));
}

export async function endSessions(tx: Tx, staffId: number, exceptSessionId = 0): Promise<void> {
  await tx`delete from staff_sessions where staff_id = ${staffId} and id <> ${exceptSessionId}`;
}
