import type { Reader } from "@/lib/platform/database.ts";

/** The jobs of one kind. */
export interface JobCount {
  kind: string;
  waiting: number;
  running: number;
  /** Failed at least once, with attempts left. */
  retrying: number;
  dead: number;
  /** Since when the first job in line has been waiting for its turn. */
  dueSince: Date | null;
}

/** Counted now, across all processes. pg-boss's own figures are up to a monitoring round old. */
export function countJobs(sql: Reader): Promise<JobCount[]> {
  return sql<JobCount[]>`
    select q.name as kind,
      count(*) filter (where j.state = 'created') as waiting,
      count(*) filter (where j.state = 'active') as running,
      count(*) filter (where j.state = 'retry') as retrying,
      count(*) filter (where j.state = 'failed') as dead,
      min(j.start_after) filter (where j.state < 'active' and j.start_after <= now()) as due_since
    from pgboss.queue q left join pgboss.job j on j.name = q.name and j.state <> 'completed'
    where not starts_with(q.name, '__pgboss__')
    group by q.name order by q.name`;
}
