import { Buffer } from "node:buffer";
import { createHmac, timingSafeEqual } from "node:crypto";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Database, Reader } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";

/** Counted from when the pass is first collected, so turning up late does not shorten it. */
export const PASS_MINUTES = 15;

const PASS_EXPIRED = msg("Your pass has expired. Join the queue again.");
const PASS = /^([0-9a-f-]{36})\.(\d{1,12})\.([\w-]{43})$/;

/** Signs and checks passes. A check needs no query, so holds are no slower behind a waiting room. */
export class Passes {
  constructor(private readonly secret: string) {}

  sign(eventId: number, entryId: string, expiresAt: Date): string {
    const seconds = String(Math.floor(expiresAt.getTime() / 1000));
    return `${entryId}.${seconds}.${this.#signature(eventId, entryId, seconds)}`;
  }

  /** The id of the entry that the pass was given to. */
  verify(eventId: number, pass: string): string {
    const [, entryId, seconds, signature] = PASS.exec(pass) ?? [];
    const genuine = signature &&
      timingSafeEqual(Buffer.from(signature), Buffer.from(this.#signature(eventId, entryId, seconds)));
    if (!genuine) {
      throw queueRequired(msg("Tickets for this event are sold through a queue. Join it to get a pass."));
    }
    if (Number(seconds) * 1000 <= Date.now()) throw queueRequired(PASS_EXPIRED);
    return entryId;
  }

  #signature(eventId: number, entryId: string, seconds: string): string {
    return createHmac("sha256", this.secret).update(`${eventId}.${entryId}.${seconds}`).digest("base64url");
  }
}

/** `verify` for the pass that a hold was made with, of which only the entry's id is kept. */
export async function passStillGood(sql: Reader, entryId: string | null): Promise<string> {
  const good = await sql`select from queue_entries where id = ${entryId} and pass_expires_at > now()`;
  if (good.length === 0) throw queueRequired(PASS_EXPIRED);
  return entryId!;
}

function queueRequired(message: Message): Refusal {
  return new Refusal("forbidden", "queue_required", message);
}

/** An entry that has been called. */
export interface Called {
  id: string;
  /** It was called too long ago to start a pass now. */
  lapsed: boolean;
}

export interface Collected {
  expiresAt: Date | null;
  /** The pass has made an order. */
  used: boolean;
}

/** Starts the passes that have not been collected before, and says what has become of each. */
export function collectPasses(db: Database, called: Called[]): Promise<Collected[]> {
  const starting = called.filter(({ lapsed }) => !lapsed).map(({ id }) => id);
  return db.transaction({ byIndex: true, idempotent: true }, async (tx) => {
    const [, collected] = await Promise.all([
      tx`
        update queue_entries set pass_expires_at = date_trunc('second', now()) + make_interval(mins => ${PASS_MINUTES})
        where id in (
          select id from queue_entries where id = any(${starting}::uuid[]) and pass_expires_at is null
          order by id for update)`.execute(),
      tx<Collected[]>`
        select (select pass_expires_at from queue_entries where id = entry_id) as expires_at,
          (select true from holds where pass_id = entry_id and order_id is not null limit 1) is not null as used
        from unnest(${called.map(({ id }) => id)}::uuid[]) with ordinality as asked (entry_id, place)
        order by place`.execute(),
    ]);
    return collected;
  });
}
