import { hash } from "node:crypto";
import { isHeld } from "@/lib/mailings/holders.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Jobs } from "@/lib/platform/jobs.ts";
import type { QueuedTopic, TopicJob } from "@/lib/outbox/topic_jobs.ts";
import { ORDER_MAIL, type OrderMailJob } from "./order_mail.ts";
import { MAILED_TOPICS } from "./order_wording.ts";

interface Recipient {
  orderId: string;
  ticketId?: string;
}

const CHUNK_SIZE = 1000;

/** Queues a mail for each person whom a job concerns. Their ids follow from the job's. */
export async function queueMail(tx: Tx, jobs: Jobs, topics: QueuedTopic[]): Promise<void> {
  const mails: OrderMailJob[] = [];
  for (const { id, job } of topics) {
    for (const recipient of await recipientsOf(tx, job)) {
      mails.push({ ...job, ...recipient, messageId: messageId(id, recipient) });
    }
  }
  for (let start = 0; start < mails.length; start += CHUNK_SIZE) {
    await jobs.enqueue(tx, ORDER_MAIL, mails.slice(start, start + CHUNK_SIZE));
  }
}

/** Hashed, because headers get quoted and logged, and an order's id is the key to it. */
function messageId(jobId: string, { orderId, ticketId }: Recipient): string {
  return hash("sha256", `${jobId} ${ticketId ?? orderId}`).slice(0, 32);
}

async function recipientsOf(tx: Tx, { topic, eventId, orderId, data }: TopicJob): Promise<Recipient[]> {
  if (topic === "event.changed") {
    return await tx<Recipient[]>`
      select distinct on (t.order_id, t.holder_email) t.order_id,
        case when t.holder_key is not null then t.id end as ticket_id
      from order_parts p join orders o on o.id = p.order_id
      join tickets t on t.order_id = o.id and t.event_id = p.event_id
      where p.event_id = ${eventId} and ${isHeld(tx)}
      order by t.order_id, t.holder_email, t.id`;
  }
  if (!orderId || !MAILED_TOPICS.includes(topic)) return [];
  // An import mails nobody unless it is asked to, and then by another topic.
  if (data?.imported) return [];
  // A friend whose seat moved gets a mail of their own, and the buyer must not learn of it.
  if (data?.transferredOnly) return [];
  // The mail about the cancellation covers these.
  if (topic !== "event.cancelled" && data?.reason === "event_cancelled") return [];
  // Somebody who walked away from the card form expects no mail.
  if (topic === "order.cancelled") {
    return await tx<Recipient[]>`
      select id as order_id from orders where id = ${orderId} and (method = 'offline' or due_on is not null)`;
  }
  return [{ orderId }];
}
