import type { Actor, Database, Reader, Tx } from "@/lib/platform/database.ts";
import { inZone } from "@/lib/platform/time.ts";
import { readSeller } from "@/lib/seller/seller.ts";
import { backupFolder } from "./folder.ts";
import type { Attempt, BackupServices } from "./status.ts";

const NIGHTLY_HOUR = 3;
const ON_SALE_HOLDS_A_MINUTE = 60;

export interface Claimed extends Pick<Attempt, "id" | "name" | "bytes"> {
  /** The process that had it before ended without a word. */
  wasCutOff: boolean;
  /** The row came with a restore: a backup holds its own as half-written. */
  wasRestored: boolean;
  mayWait: boolean;
}

/** When the night's backup was last due, on the seller's clock. */
export function lastDue(now: Date, timeZone: string): Date {
  const today = inZone(now, timeZone).toPlainDate();
  const dueOn = (day: Temporal.PlainDate): Date =>
    new Date(day.toZonedDateTime({ timeZone, plainTime: { hour: NIGHTLY_HOUR } }).epochMilliseconds);
  return dueOn(today) <= now ? dueOn(today) : dueOn(today.subtract({ days: 1 }));
}

/** Takes the next backup that is to be written or checked, unless another process is at work on one. */
export function claimNext(db: Database): Promise<Claimed | undefined> {
  return db.transaction({}, async (tx) => {
    await takeTurn(tx);
    if ((await tx`select from backups where busy_until > now()`).count > 0) return undefined;
    const [{ restoredAt }] = await tx<{ restoredAt: Date }[]>`
      select coalesce((select value::timestamptz from secrets where name = 'restored at'), 'epoch') as restored_at`;
    if (await isNightlyDue(tx, restoredAt)) await insertWaiting(tx, "nightly");
    const [next] = await tx<Claimed[]>`
      select id, name, bytes, busy_until is not null as was_cut_off, taken_at < ${restoredAt} as was_restored,
        taken_at > now() - interval '6 hours' as may_wait
      from backups where checked_at is null and problem is null order by taken_at limit 1`;
    if (next) await keepClaim(tx, next.id);
    return next;
  });
}

export async function keepClaim(sql: Reader, id: string): Promise<void> {
  await sql`update backups set busy_until = now() + interval '2 minutes' where id = ${id}`;
}

/** Has one made within a minute or so, unless one is about to be written anyway. */
export async function askForBackup({ config, db }: BackupServices, actor: Actor): Promise<void> {
  if (!backupFolder(config)) return;
  await db.transaction({ actor }, async (tx) => {
    await takeTurn(tx);
    if ((await tx`select from backups where bytes is null and problem is null`).count > 0) return;
    await insertWaiting(tx, "asked");
  });
}

/** Whether buyers are rushing, at any process, or a sale is about to open or has just opened. */
export async function isOnSale(sql: Reader): Promise<boolean> {
  const { count } = await sql`
    select where exists (
      select from holds where created_at > now() - interval '1 minute' offset ${ON_SALE_HOLDS_A_MINUTE - 1}
    ) or exists (
      select from events
      where status = 'on_sale' and sales_open_at between now() - interval '10 minutes' and now() + interval '10 minutes')`;
  return count > 0;
}

async function takeTurn(tx: Tx): Promise<void> {
  await tx`select pg_advisory_xact_lock(hashtext('usher backups'))`;
}

/** A failure is tried again in an hour, or in six if it at least left a file. A restore calls for a new backup. */
async function isNightlyDue(tx: Tx, restoredAt: Date): Promise<boolean> {
  const [{ now }] = await tx<{ now: Date }[]>`select now()`;
  const since = lastDue(now, (await readSeller(tx)).timeZone);
  // One dated in the future, by a clock that has since been put right, must not stand for the nights until then.
  const { count } = await tx`
    select from backups where reason <> 'upgrade' and taken_at >= ${restoredAt} and case
      when checked_at is not null then taken_at between ${since} and clock_timestamp()
      when problem is null then true
      else taken_at between now() - make_interval(hours => case when bytes is null then 1 else 6 end) and clock_timestamp()
    end`;
  return count === 0;
}

async function insertWaiting(tx: Tx, reason: Attempt["reason"]): Promise<void> {
  const day = inZone(new Date(), (await readSeller(tx)).timeZone).toPlainDate();
  const id = crypto.randomUUID();
  await tx`insert into backups (id, reason, name) values (${id}, ${reason}, ${`usher-${day}-${
    id.slice(0, 8)
  }.usher`})`;
}
