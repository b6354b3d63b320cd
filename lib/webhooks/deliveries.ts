import { type Message, msg, verbatim } from "@/lib/i18n/message.ts";
import type { Actor, Database } from "@/lib/platform/database.ts";
import type { JobKind } from "@/lib/platform/job_kind.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { type Failure, FAILURES } from "./failures.ts";

/** The body of a webhook. */
export interface Payload {
  type: string;
  timestamp: string;
  data: object;
}

/** A row of `webhook_deliveries`. */
export interface Delivery {
  id: number;
  endpointId: number;
  messageId: string;
  payload: Payload;
  status: "pending" | "delivered" | "failed";
  attempts: number;
  answerStatus: number | null;
  answer: string;
  failure: Failure | null;
  createdAt: Date;
  attemptedAt: Date | null;
}

export interface WebhookJob {
  deliveryId: number;
  endpointId: number;
  topic: string;
}

export const WEBHOOKS: JobKind<WebhookJob> = { name: "webhooks", yieldsToSales: true };

export const DELIVERY_LOG_DAYS = 30;
const PAGE_SIZE = 25;

/** What came of the latest attempt, besides the status. */
export function deliveryAnswer({ answer, failure }: Pick<Delivery, "answer" | "failure">): Message {
  return failure ? FAILURES[failure] : verbatim(answer);
}

/** Newest first. */
export async function listDeliveries(
  { sql }: Database,
  endpointId: number,
  after: number | null,
): Promise<Paged<Delivery>> {
  const rows = await sql<Delivery[]>`
    select * from webhook_deliveries
    where endpoint_id = ${endpointId} and ${after ? sql`id < ${after}` : sql`true`}
    order by id desc limit ${PAGE_SIZE + 1}`;
  return toPage(rows, PAGE_SIZE, (last) => String(last.id));
}

/** Sends a finished delivery once more, with the same id. The new job takes the place of its dead letter. */
export function redeliver(
  { db, jobs }: Platform,
  actor: Actor,
  endpointId: number,
  id: number,
): Promise<void> {
  return db.transaction({ actor }, async (tx) => {
    const again = await tx<WebhookJob[]>`
      update webhook_deliveries set status = 'pending'
      where id = ${id} and endpoint_id = ${endpointId} and status <> 'pending'
      returning id as delivery_id, endpoint_id, payload->>'type' as topic`;
    if (again.length === 0) {
      throw new Refusal("conflict", "already_queued", msg("That delivery is already on its way."));
    }
    await tx`
      delete from pgboss.job where name = ${WEBHOOKS.name} and state = 'failed' and data->>'deliveryId' = ${
      String(id)
    }`;
    await jobs.enqueue(tx, WEBHOOKS, [...again]);
  });
}

/** A delivery stays for as long as a job or a dead letter needs its payload. */
export async function forgetOldDeliveries({ sql }: Database): Promise<void> {
  await sql`
    delete from webhook_deliveries where id in (
      select id from webhook_deliveries d
      where created_at < now() - make_interval(days => ${DELIVERY_LOG_DAYS}::int) and not exists (
        select from pgboss.job
        where name = ${WEBHOOKS.name} and state <> 'completed' and data->>'deliveryId' = d.id::text)
      limit 20000 for update skip locked)`;
}
