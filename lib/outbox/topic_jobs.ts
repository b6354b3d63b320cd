import type { JobKind } from "@/lib/platform/job_kind.ts";

/** Facts that a topic's mail and webhook need, such as a refund's amount. */
export type TopicData = Record<string, string | number | boolean | string[]>;

export interface TopicPart {
  eventId: number;
  data?: TopicData;
}

/** Something that happened. Its worker makes one mail of it, and one webhook for each event. */
export interface TopicJob extends TopicPart {
  /** Such as "order.paid" or "event.cancelled". */
  topic: string;
  orderId?: string;
  /** The order's further events that it happened to, each with its own facts. */
  others?: TopicPart[];
}

export interface QueuedTopic {
  id: string;
  job: TopicJob;
}

/** Stored jobs and backups know it by this name. */
export const TOPIC_JOBS: JobKind<TopicJob> = { name: "notices", yieldsToSales: true };

/** The job for something that happened to these parts of an order, or none if there are none. */
export function orderTopic(topic: string, orderId: string, [first, ...others]: TopicPart[]): TopicJob[] {
  return first ? [{ topic, orderId, ...first, ...others.length > 0 && { others } }] : [];
}

export function topicParts({ eventId, data, others = [] }: TopicJob): TopicPart[] {
  return [{ eventId, data }, ...others];
}
