import type { Database, Reader } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { HealthCheck, Verdict } from "./check.ts";

/** A row of `health_checks`. */
export interface Saved {
  name: string;
  verdict: Verdict | null;
  checkedAt: Date | null;
  isDue: boolean;
  failingSince: Date | null;
}

/** Until a check is made again. What fails is looked at sooner, to see it mended. */
const MINUTES = {
  glance: { passing: 5, failing: 5 },
  call: { passing: 60, failing: 5 },
  scan: { passing: 7 * 1440, failing: 1440 },
};
/** After this, a check whose process died is another's to make. */
const CLAIM_MINUTES = { glance: 2, call: 2, scan: 60 };

export async function readVerdicts(sql: Reader): Promise<Map<string, Saved>> {
  const rows = await sql<Saved[]>`
    select name, verdict, checked_at, due_at <= now() as is_due, failing_since from health_checks`;
  return new Map(rows.map((row) => [row.name, row]));
}

/** True for the one process that is to make a check which is due. */
export async function claimCheck({ sql }: Database, { name, effort }: HealthCheck): Promise<boolean> {
  const { count } = await sql`
    insert into health_checks as h (name, due_at)
    values (${name}, now() + make_interval(mins => ${CLAIM_MINUTES[effort]}::int))
    on conflict (name) do update set due_at = excluded.due_at where h.due_at <= now()`;
  return count > 0;
}

export async function makeDue({ sql }: Database, checks: HealthCheck[]): Promise<void> {
  await sql`update health_checks set due_at = now() where name = any(${
    checks.map(({ name }) => name)
  }::text[])`;
}

export async function saveVerdict(
  { db }: Platform,
  { name, effort }: HealthCheck,
  verdict: Verdict,
): Promise<void> {
  const isFailing = verdict.state === "failing";
  const isOpen = isFailing || verdict.state === "unknown";
  await db.sql`
    insert into health_checks as h (name, verdict, checked_at, due_at, failing_since)
    values (${name}, ${JSON.stringify(verdict)}::text::jsonb, now(),
      now() + make_interval(mins => ${MINUTES[effort][isFailing ? "failing" : "passing"]}::int),
      case when ${isFailing}::boolean then now() end)
    on conflict (name) do update set verdict = excluded.verdict, checked_at = now(), due_at = excluded.due_at,
      failing_since = case when ${isFailing}::boolean then coalesce(h.failing_since, now()) end,
      told = h.told and ${isOpen}::boolean`;
}
