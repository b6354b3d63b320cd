import { queueMail } from "@/lib/mail/recipients.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { queueWebhooks } from "@/lib/webhooks/publish.ts";

/** A topic's job only makes further jobs, one for each mail and each webhook, so that each is retried alone. */
export function startTopics({ db, jobs }: Platform): Promise<void> {
  return jobs.work(TOPIC_JOBS, (job, { id }) =>
    db.transaction({}, async (tx) => {
      await queueWebhooks(tx, jobs, job, id);
      await queueMail(tx, jobs, job, id);
    }));
}
