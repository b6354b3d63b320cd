import type { PgBoss } from "pg-boss";
import type { Database } from "./database.ts";
import { PermanentFailure, Postponed } from "./job_kind.ts";

/** One attempt at a job. */
export interface Job<Data> {
  id: string;
  data: Data;
  retryCount: number;
}

export interface Outcome {
  job: Job<unknown>;
  /** Null for a job that is done. */
  error: Error | null;
}

/** Each write names the attempt, so it leaves alone a job that was taken for lost and runs elsewhere. */
export async function saveOutcomes(
  boss: PgBoss,
  { sql }: Database,
  queue: string,
  outcomes: Outcome[],
): Promise<void> {
  const done = outcomes.filter(({ error }) => !error).map(({ job }) => job);
  if (done.length > 0) await boss.complete(queue, done);
  for (const { job, error } of outcomes) {
    if (!error) continue;
    const own =
      sql`name = ${queue} and id = ${job.id} and state = 'active' and retry_count = ${job.retryCount}`;
    if (error instanceof Postponed) {
      // pg-boss counts a retry when it fetches a job that has been started before.
      await sql`
        update pgboss.job set started_on = null, heartbeat_on = null,
          state = (case when retry_count = 0 then 'created' else 'retry' end)::pgboss.job_state,
          priority = priority - ${error.to === "the end" ? 1 : 0}::int,
          start_after = case when ${error.to === "later"}::boolean
            then now() + least(greatest((now() - created_on) / 20, '1 second'), '5 minutes') else start_after end
        where ${own}`;
    } else if (error instanceof PermanentFailure) {
      await sql`
        update pgboss.job set state = 'failed', completed_on = now(), heartbeat_on = null,
          output = jsonb_build_object('message', ${storable(error)}::text)
        where ${own}`;
    } else {
      await boss.fail(queue, [job], { message: storable(error) });
    }
  }
}

/** It may quote an outside service, and PostgreSQL stores neither a NUL nor half a character. */
function storable({ message }: Error): string {
  return message.replaceAll("\0", "").toWellFormed();
}
