import { queueMail } from "@/lib/mail/recipients.ts";
import { type QueuedTopic, TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { together } from "@/lib/platform/together.ts";
import { queueWebhooks } from "@/lib/webhooks/publish.ts";

const AT_ONCE = 64;

/** A topic's job only makes further jobs, one for each mail and each webhook, so that each is retried alone. */
export function startTopics({ db, jobs }: Platform): void {
  const spread = together((topics: QueuedTopic[]) =>
    db.transaction({}, async (tx) => {
      await queueWebhooks(tx, jobs, topics);
      await queueMail(tx, jobs, topics);
      return topics.map(() => undefined);
    })
  );
  jobs.work(TOPIC_JOBS, (job, { id }) => spread({ id, job }), () => AT_ONCE);
}
