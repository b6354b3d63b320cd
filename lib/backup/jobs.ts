import type { Tx } from "@/lib/platform/database.ts";
import { adapt, type Jobs } from "@/lib/platform/jobs.ts";
import { type BackupRecord, jsonRecord } from "./format.ts";

/** A job in Usher's own words, so that the file does not depend on the layout of pg-boss's tables. */
export interface SavedJob {
  queue: string;
  id: string;
  data: object;
  createdAt: string;
  startAfter: string;
  retry: {
    count: number;
    limit: number;
    delaySeconds: number;
    maxDelaySeconds: number | null;
    backoff: boolean;
  };
  /** Set for a dead letter. */
  failedAt: string | null;
  lastError: object | null;
}

const JOBS_PER_RECORD = 500;

/** Usher's queues, without pg-boss's own. */
export async function listQueues(tx: Tx): Promise<string[]> {
  if ((await tx`select where to_regclass('pgboss.queue') is null`).count > 0) return [];
  const queues = await tx<{ name: string }[]>`
    select name from pgboss.queue where not starts_with(name, '__pgboss__') order by name`;
  return queues.map(({ name }) => name);
}

/** Waiting jobs, dead letters, and running jobs, which will run again. */
export async function* saveJobs(tx: Tx, queues: string[]): AsyncGenerator<BackupRecord> {
  const batches = tx<{ job: SavedJob }[]>`
    select json_build_object(
      'queue', name, 'id', id, 'data', data, 'createdAt', created_on, 'startAfter', start_after,
      'retry', json_build_object('count', retry_count, 'limit', retry_limit, 'delaySeconds', retry_delay,
        'maxDelaySeconds', retry_delay_max, 'backoff', retry_backoff),
      'failedAt', case when state = 'failed' then completed_on end, 'lastError', output) as job
    from pgboss.job where state not in ('completed', 'cancelled') and name = any(${queues}::text[])`
    .cursor(JOBS_PER_RECORD);
  for await (const rows of batches) yield jsonRecord("jobs", rows.map(({ job }) => job));
}

/** Each job keeps its id, by which a receiver can tell a repeat. */
export async function loadJobs(tx: Tx, { boss }: Jobs, saved: SavedJob[]): Promise<void> {
  for (const [queue, ofQueue] of Map.groupBy(saved, (job) => job.queue)) {
    const jobs = ofQueue.map(({ id, data, startAfter, retry }) => ({
      id,
      data,
      // pg-boss forgets a job that has waited too long, counting from this time.
      startAfter: new Date(Math.max(Date.parse(startAfter), Date.now())),
      retryLimit: retry.limit,
      retryDelay: retry.delaySeconds,
      retryDelayMax: retry.maxDelaySeconds ?? undefined,
      retryBackoff: retry.backoff,
    }));
    await boss.insert(queue, jobs, { db: adapt(tx) });
  }
  await tx`
    update pgboss.job j set created_on = s."createdAt", retry_count = (s.retry ->> 'count')::integer,
      output = s."lastError", completed_on = s."failedAt",
      state = case when s."failedAt" is null then j.state else 'failed' end
    from jsonb_to_recordset(${JSON.stringify(saved)}::text::jsonb) as s (
      queue text, id uuid, "createdAt" timestamptz, retry jsonb, "lastError" jsonb, "failedAt" timestamptz)
    where j.name = s.queue and j.id = s.id`;
}

/** Sees that `loadJobs` could take them, and queues none. */
export async function tryJobs(tx: Tx, queues: string[], saved: SavedJob[]): Promise<void> {
  const [stray] = await tx<{ id: string }[]>`
    select id from jsonb_to_recordset(${JSON.stringify(saved)}::text::jsonb) as s (
      queue text, id uuid, "createdAt" timestamptz, "startAfter" timestamptz, retry jsonb, "failedAt" timestamptz)
    where (queue = any(${queues}::text[]) and (retry ->> 'count')::integer >= 0 and "startAfter" is not null) is not true`;
  if (stray) throw new Error("one of its jobs could not be queued");
}
