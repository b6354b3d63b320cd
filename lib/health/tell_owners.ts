import { english } from "@/lib/i18n/english.ts";
import { DEFAULT_LANGUAGE } from "@/lib/i18n/languages.ts";
import { sentences } from "@/lib/i18n/message.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import type { Reader } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { runCheck, type Verdict } from "./check.ts";
import { CHECKS } from "./checks.ts";
import { MAIL } from "./checks/connections.ts";
import { AUDIT } from "./checks/records.ts";
import { readVerdicts, saveVerdict } from "./verdicts.ts";

/**
 * One mail for all that has newly failed. While mail itself fails, the news waits: queued now, it would only be
 * one more dead letter.
 */
export async function tellOwners(platform: Platform): Promise<void> {
  const { config, db, jobs } = platform;
  if ((await listUntold(db.sql)).length === 0) return;
  const owners = await db.sql<{ email: string }[]>`
    select email from staff where role = 'owner' and active and password_hash is not null`;
  if (owners.length === 0 || !await mailWorks(platform)) return;

  await db.transaction({}, async (tx) => {
    const untold = await listUntold(tx);
    const claimed = await tx<{ name: string; verdict: Verdict }[]>`
      update health_checks set told = true
      where name = any(${untold}::text[]) and not told and failing_since is not null returning name, verdict`;
    const troubles = CHECKS.flatMap(({ name, title }) =>
      claimed.filter((row) => row.name === name).map(({ verdict: { text, remedy } }) => (
        { title: english(title), advice: english(sentences(text, remedy)) }
      ))
    );
    if (troubles.length === 0) return;
    const values = { troubles, url: `${config.BASE_URL}/admin/health` };
    await jobs.enqueue(
      tx,
      MAIL_JOBS,
      owners.map(({ email }) => ({
        to: email,
        language: DEFAULT_LANGUAGE,
        kind: "staff_trouble" as const,
        values,
      })),
    );
  });
}

/** What has failed at two looks, some minutes apart. A broken audit does not pass by itself. */
async function listUntold(sql: Reader): Promise<string[]> {
  const rows = await sql<{ name: string }[]>`
    select name from health_checks
    where not told and (checked_at >= failing_since + interval '4 minutes' or name = ${AUDIT.name})
      and failing_since is not null`;
  return rows.map(({ name }) => name);
}

async function mailWorks(platform: Platform): Promise<boolean> {
  if ((await readVerdicts(platform.db.sql)).get(MAIL.name)?.verdict?.state === "failing") return false;
  const verdict = await runCheck(platform, MAIL);
  if (verdict.state === "failing") await saveVerdict(platform, MAIL, verdict);
  return verdict.state !== "failing";
}
