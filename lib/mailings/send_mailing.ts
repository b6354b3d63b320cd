import { msg } from "@/lib/i18n/message.ts";
import { shareEvents } from "@/lib/orders/read_order.ts";
import { MAILING_JOBS } from "@/lib/outbox/mailing_jobs.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal, staleVersion } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import type { Draft } from "./draft.ts";
import { recordMailing } from "./record.ts";

/** Within this time, the same words to the same nights are taken for a second press of the button. */
const REPEAT_MINUTES = 10;

/** Settles who gets the message, and leaves the rest to jobs. A repeat gives the first one's id. */
export function sendMailing(
  { db, jobs }: Platform,
  actor: Actor,
  draft: Draft,
  key?: string | null,
): Promise<{ id: string; isNew: boolean }> {
  const { events, subject, body } = draft;
  const eventIds = events.map(({ id }) => id).sort((a, b) => a - b);
  const attempt = { scope: `mailing/${events[0].showId}`, key, request: { eventIds, subject, body } };
  return db.transaction({ actor, idempotent: true, statementTimeoutMs: 60_000 }, async (tx) => {
    let isNew = false;
    const id = await idempotently(tx, attempt, async () => {
      const earlier = await findRepeated(tx, eventIds, draft);
      if (earlier) return earlier;
      const locked = await shareEvents(tx, eventIds);
      if (events.some(({ id, testMode }) => locked.get(id)!.testMode !== testMode)) throw staleVersion();
      const mailingId = await recordMailing(tx, { kind: "message", ...draft });
      if (!mailingId) throw noHolders();
      await jobs.enqueue(tx, MAILING_JOBS, [{ mailingId }]);
      const eventId = eventIds.length === 1 ? eventIds[0] : undefined;
      const details = { title: events[0].title, events: eventIds.length };
      await recordAct(tx, { action: "sent", kind: "mailing", subject, eventId, details });
      isNew = true;
      return mailingId;
    });
    return { id, isNew };
  });
}

/** Presses that come together take turns from here, so each sees those before it. */
async function findRepeated(
  tx: Tx,
  eventIds: number[],
  { events: [{ testMode }], subject, body }: Draft,
): Promise<string | undefined> {
  await tx`select pg_advisory_xact_lock(hashtextextended(${`mailing ${eventIds} ${subject}`}, 0))`;
  const [earlier] = await tx<{ id: string }[]>`
    select id from mailings
    where kind = 'message' and event_ids = ${eventIds}::int[] and test_mode = ${testMode} and subject = ${subject}
      and body = ${body} and created_at > now() - make_interval(mins => ${REPEAT_MINUTES})`;
  return earlier?.id;
}

function noHolders(): Refusal {
  return new Refusal("conflict", "no_holders", msg("Nobody holds a ticket yet, so nothing was sent."));
}
