import { isTaskCancelledError } from "cockatiel";
import type { Database } from "@/lib/platform/database.ts";
import { PermanentFailure } from "@/lib/platform/job_kind.ts";
import { Unavailable } from "@/lib/platform/outside.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Delivery, Payload, WebhookJob } from "./deliveries.ts";
import type { Endpoint } from "./endpoints.ts";
import { failureError, failureOf } from "./failures.ts";
import { type Answer, postJson } from "./post_json.ts";
import { signedHeaders } from "./signature.ts";

type Addressed = Delivery & Pick<Endpoint, "url" | "secret" | "enabled">;

const GONE = 410;

/** An answer other than 2xx. */
class Declined extends Error {
  constructor(readonly answer: Answer) {
    super(`The endpoint answered ${answer.status}.`);
  }
}

/** One attempt at a queued delivery. Throws if it should be tried again, or is now a dead letter. */
export async function deliver(
  platform: Platform,
  { deliveryId }: WebhookJob,
  attempt: number,
): Promise<void> {
  const { config, db, outside } = platform;
  const [delivery] = await db.sql<Addressed[]>`
    select d.*, e.url, e.secret, e.enabled
    from webhook_deliveries d join webhook_endpoints e on e.id = d.endpoint_id where d.id = ${deliveryId}`;
  if (!delivery || delivery.status === "delivered") return;

  const guard = outside.guard(`Webhook ${delivery.endpointId} (${new URL(delivery.url).host})`, isTransient);
  const outcome = delivery.enabled
    ? await guard.call((signal) => send(platform, delivery, signal)).catch(explain)
    : failureError("switched_off", PermanentFailure);
  const gone = outcome instanceof Declined && outcome.answer.status === GONE;
  if (gone) {
    await db.sql`
      update webhook_endpoints set enabled = false, version = version + 1
      where id = ${delivery.endpointId} and enabled`;
  }
  await record(
    db,
    delivery,
    outcome,
    gone || outcome instanceof PermanentFailure || attempt > config.JOB_RETRIES,
  );
  if (gone) throw new PermanentFailure("The endpoint answered 410 Gone, so the webhook was switched off.");
  if (outcome instanceof Error) throw outcome;
}

/** Sends a `webhook.test` at once, and only once, whatever the state of the endpoint's breaker. */
export async function deliverTest(platform: Platform, endpoint: Endpoint): Promise<void> {
  const { config, db } = platform;
  const payload: Payload = { type: "webhook.test", timestamp: new Date().toISOString(), data: {} };
  const [delivery] = await db.sql<Delivery[]>`
    insert into webhook_deliveries (endpoint_id, message_id, payload, status)
    values (${endpoint.id}, ${`msg_${crypto.randomUUID()}`}, ${
    JSON.stringify(payload)
  }::text::jsonb, 'failed')
    returning *`;
  const signal = AbortSignal.timeout(config.OUTSIDE_TIMEOUT_MS);
  await record(db, delivery, await send(platform, { ...endpoint, ...delivery }, signal).catch(explain), true);
}

async function send({ config }: Platform, delivery: Addressed, signal: AbortSignal): Promise<Answer> {
  const body = JSON.stringify(delivery.payload);
  const answer = await postJson({
    url: new URL(delivery.url),
    headers: signedHeaders(delivery.secret, delivery.messageId, body, Date.now()),
    body,
    allowPrivate: config.WEBHOOKS_ALLOW_PRIVATE,
    signal,
  });
  if (answer.status < 200 || answer.status > 299) throw new Declined(answer);
  return answer;
}

/** Worth another try within the second. Other failures wait for the job's own, slower retries. */
function isTransient(error: Error): boolean {
  return error instanceof Declined ? error.answer.status >= 500 : !(error instanceof PermanentFailure);
}

/** The error to show in the log, from under the guard's wrapping. */
function explain(error: Error): Error {
  const cause = error instanceof Unavailable ? error.cause as Error : error;
  if (error instanceof Unavailable && error.untried) return failureError("paused");
  const late = isTaskCancelledError(cause) || cause.name === "AbortError" || cause.name === "TimeoutError";
  return late ? failureError("late") : cause;
}

async function record(
  { sql }: Database,
  { id }: Delivery,
  outcome: Answer | Error,
  last: boolean,
): Promise<void> {
  const status = !(outcome instanceof Error) ? "delivered" : last ? "failed" : "pending";
  const failure = outcome instanceof Error ? failureOf(outcome) : null;
  const answer = outcome instanceof Declined
    ? outcome.answer
    : outcome instanceof Error
    ? { status: null, text: failure ? "" : outcome.message }
    : outcome;
  await sql`
    update webhook_deliveries
    set status = ${status}, attempts = attempts + 1, attempted_at = now(),
      answer_status = ${answer.status}, answer = ${answer.text}, failure = ${failure}
    where id = ${id}`;
}
