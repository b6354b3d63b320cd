import type { Event } from "@/lib/events/event.ts";
import { selectEvents } from "@/lib/events/find_event.ts";
import { isExtra, NO_EVENT } from "@/lib/ledger/line.ts";
import { lineId } from "@/lib/orders/extra_lines.ts";
import type { Order } from "@/lib/orders/order.ts";
import { partOf } from "@/lib/orders/parts.ts";
import { readOrders } from "@/lib/orders/read_order.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Jobs } from "@/lib/platform/jobs.ts";
import { type QueuedTopic, TOPIC_JOBS, type TopicJob, topicParts } from "@/lib/outbox/topic_jobs.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { type Payload, type WebhookJob, WEBHOOKS } from "./deliveries.ts";
import { listEndpoints } from "./endpoints.ts";
import { matchesTopic, topicOfPart } from "./topics.ts";

interface Announcement {
  messageId: string;
  orderId: string | null;
  payload: Payload;
  endpointIds: number[];
}

/**
 * Queues a delivery for each endpoint that wants a topic, and for each event that it happened to. A second run
 * of the same job adds nothing.
 */
export async function queueWebhooks(tx: Tx, jobs: Jobs, topics: QueuedTopic[]): Promise<void> {
  const endpoints = (await listEndpoints(tx)).filter(({ enabled }) => enabled);
  const wanting = ({ topic, orderId }: TopicJob, eventId: number): number[] =>
    topic === "order.resent" || (topic === "event.cancelled" && orderId) ? [] : endpoints
      .filter(({ patterns }) =>
        patterns.some((pattern) => matchesTopic(pattern, topicOfPart(topic, eventId)))
      ).map(({ id }) => id);
  const wanted = topics.filter(({ job }) =>
    topicParts(job).some(({ eventId }) => wanting(job, eventId).length > 0)
  );
  if (wanted.length === 0) return;
  const deliveries = await tx<WebhookJob[]>`
    insert into webhook_deliveries (endpoint_id, message_id, order_id, payload)
    select e.id, a."messageId", a."orderId", a.payload
    from jsonb_to_recordset(${JSON.stringify(await announce(tx, wanted, wanting))}::text::jsonb)
      as a ("messageId" text, "orderId" uuid, payload jsonb, "endpointIds" int[])
    join webhook_endpoints e on e.id = any(a."endpointIds")
    on conflict do nothing returning id as delivery_id, endpoint_id, payload->>'type' as topic`;
  await jobs.enqueue(tx, WEBHOOKS, [...deliveries]);
}

/** None for an event, an order or a part that has been deleted since, as demo and test data can be. */
async function announce(
  tx: Tx,
  topics: QueuedTopic[],
  wanting: (job: TopicJob, eventId: number) => number[],
): Promise<Announcement[]> {
  const eventIds = topics.flatMap(({ job }) => topicParts(job).map(({ eventId }) => eventId));
  const orderIds = topics.flatMap(({ job }) => job.orderId ?? []);
  const events = await selectEvents(tx, tx`where e.id = any(${eventIds}::int[])`);
  // The lock keeps an erasure from passing between reading the buyer and storing them.
  await tx`select from orders where id = any(${orderIds}::uuid[]) order by id for share`;
  const orders = await readOrders(tx, orderIds);
  const times = await tx<{ id: string; createdOn: Date }[]>`
    select id, created_on from pgboss.job
    where name = ${TOPIC_JOBS.name} and id = any(${topics.map(({ id }) => id)}::uuid[])`;
  return topics.flatMap(({ id: jobId, job }) => {
    const { topic, orderId = null } = job;
    const order = orders.find(({ id }) => id === orderId);
    const timestamp = times.find(({ id }) => id === jobId)!.createdOn.toISOString();
    return topicParts(job).flatMap(({ eventId, data }, _index, parts) => {
      const event = events.find(({ id }) => id === eventId);
      if ((!event && eventId !== NO_EVENT) || (orderId && !order?.eventIds.includes(eventId))) return [];
      const payload = {
        type: topicOfPart(topic, eventId),
        timestamp,
        data: {
          ...data,
          event: event ? eventData(event) : null,
          order: order && orderData(partOf(order, [eventId])),
        },
      };
      const messageId = parts.length === 1 ? `msg_${jobId}` : `msg_${jobId}_${eventId}`;
      return [{ messageId, orderId, payload, endpointIds: wanting(job, eventId) }];
    });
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
  const extras = order.lines.filter(isExtra).map((line) => (
    {
      id: lineId(order, line),
      kind: line.kind,
      name: line.name,
      amount: line.amount,
      void: !!line.voidReason,
    }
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
    ...extras.length > 0 && { extras },
  };
}
