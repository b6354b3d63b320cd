import type { Event } from "@/lib/events/event.ts";
import { selectEvents } from "@/lib/events/find_event.ts";
import type { Order } from "@/lib/orders/order.ts";
import { partOf } from "@/lib/orders/parts.ts";
import { readOrders } from "@/lib/orders/read_order.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Jobs } from "@/lib/platform/jobs.ts";
import { TOPIC_JOBS, type TopicJob, topicParts } from "@/lib/outbox/topic_jobs.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { type Payload, type WebhookJob, WEBHOOKS } from "./deliveries.ts";
import { listEndpoints } from "./endpoints.ts";
import { matchesTopic } from "./topics.ts";

/**
 * Queues a delivery for each endpoint that wants the topic, and for each event that it happened to. A second run
 * of the same job adds nothing.
 */
export async function queueWebhooks(tx: Tx, jobs: Jobs, job: TopicJob, jobId: string): Promise<void> {
  const { topic, orderId } = job;
  if (topic === "order.resent" || (topic === "event.cancelled" && orderId)) return;
  const endpointIds = (await listEndpoints(tx))
    .filter(({ enabled, patterns }) => enabled && patterns.some((pattern) => matchesTopic(pattern, topic)))
    .map((endpoint) => endpoint.id);
  if (endpointIds.length === 0) return;
  for (const [messageId, payload] of await payloadsOf(tx, job, jobId)) {
    const deliveries = await tx<WebhookJob[]>`
      insert into webhook_deliveries (endpoint_id, message_id, order_id, payload)
      select id, ${messageId}, ${orderId ?? null}::uuid, ${JSON.stringify(payload)}::text::jsonb
      from webhook_endpoints where id = any(${endpointIds}::int[])
      on conflict do nothing returning id as delivery_id, endpoint_id, payload->>'type' as topic`;
    await jobs.enqueue(tx, WEBHOOKS, [...deliveries]);
  }
}

/** None for an event, an order or a part that has been deleted since, as demo and test data can be. */
async function payloadsOf(tx: Tx, job: TopicJob, jobId: string): Promise<[messageId: string, Payload][]> {
  const { topic, orderId } = job;
  const parts = topicParts(job);
  const events = await selectEvents(tx, tx`where e.id = any(${parts.map(({ eventId }) => eventId)}::int[])`);
  // The lock keeps an erasure from passing between reading the buyer and storing them.
  if (orderId) await tx`select from orders where id = ${orderId} for share`;
  const [order] = orderId ? await readOrders(tx, [orderId]) : [];
  const [{ createdOn }] = await tx<{ createdOn: Date }[]>`
    select created_on from pgboss.job where name = ${TOPIC_JOBS.name} and id = ${jobId}`;
  return parts.flatMap(({ eventId, data }) => {
    const event = events.find(({ id }) => id === eventId);
    if (!event || (orderId && !order?.eventIds.includes(eventId))) return [];
    const payload = {
      type: topic,
      timestamp: createdOn.toISOString(),
      data: { ...data, event: eventData(event), order: order && orderData(partOf(order, [eventId])) },
    };
    return [[parts.length === 1 ? `msg_${jobId}` : `msg_${jobId}_${eventId}`, payload]];
  });
}

function eventData({ id, slug, title, startsAt, timeZone, venueName, status, testMode }: Event): object {
  return {
    id,
    slug,
    title,
    startsAt: toLocalText(startsAt, timeZone),
    timeZone,
    venueName,
    status,
    testMode,
  };
}

/** Without ticket codes, and without anything of a friend who was given a ticket. */
function orderData(order: Order): object {
  const { id, reference, status, name, email, method, testMode, currency, total, refunded } = order;
  const tickets = order.tickets.map(({ id, placeId, section, row, number, priceName, price, status }) => (
    { id, seatId: placeId, section, row, number, priceName, price, status }
  ));
  return {
    id,
    reference,
    status,
    name,
    email,
    payment: method,
    testMode,
    currency,
    total,
    refunded,
    tickets,
  };
}
