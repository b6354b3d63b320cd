import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { getSeasonById } from "@/lib/seasons/find_season.ts";
import { findSeasonOffer } from "@/lib/seasons/season_offer.ts";
import { releaseUnchosen } from "./answer.ts";
import { renewalMails } from "./mails.ts";
import { offerSeats } from "./offer_seats.ts";
import { isAnyRenewalOn } from "./progress.ts";
import { isOpen, readRenewals, renewalRows } from "./renewal.ts";
import { forgetRehearsals, RENEWAL_JOBS } from "./start_renewal.ts";

const REMINDERS_AT_ONCE = 500;

/** The deadline needs nothing here: past its end a hold is void. */
export function startRenewals(services: InventoryServices): void {
  const { config, db, jobs, timers } = services;
  jobs.work(RENEWAL_JOBS, async ({ seasonId }) => {
    // The season may have been deleted meanwhile.
    const season = await orRefusal(() => getSeasonById(services, seasonId));
    if (!(season instanceof Refusal)) await offerSeats(services, seasonId);
  }, () => 1);
  timers.every(config.SWEEP_SECONDS * 1000, "tend renewals", async () => {
    if (!await isAnyRenewalOn(db.sql)) return;
    await forgetRehearsals(db.sql);
    await releaseUnchosen(services);
    await mendOffers(services);
    await sendReminders(services);
  });
}

/** An offer stands until it is answered, even if its hold has ended, as when a night was cancelled during payment. */
async function mendOffers(services: InventoryServices): Promise<void> {
  const { sql } = services.db;
  const broken = await sql<{ seasonId: number }[]>`
    update renewals set waiting = true where id in (
      select id from ${renewalRows(sql)} where until > now() and not waiting and status = 'waiting')
    returning season_id`;
  for (const id of new Set(broken.map(({ seasonId }) => seasonId))) await offerSeats(services, id);
}

/** One for each subscriber who has not answered. */
export async function sendReminders(services: InventoryServices): Promise<void> {
  const { config, db, jobs } = services;
  const due = await db.sql<{ id: string; seasonId: number }[]>`
    select id, season_id from renewals where remind_at <= now() and not waiting limit ${REMINDERS_AT_ONCE}`;
  for (const [seasonId, own] of Map.groupBy(due, (row) => row.seasonId)) {
    const event = await findSeasonOffer(services, await getSeasonById(services, seasonId));
    await db.transaction({}, async (tx) => {
      const taken = await tx<{ id: string }[]>`
        update renewals set remind_at = null where id in (
          select id from renewals where id = any(${own.map(({ id }) => id)}::uuid[]) and remind_at <= now()
          for update skip locked)
        returning id`;
      const open = (await readRenewals(tx, taken.map(({ id }) => id))).filter(isOpen);
      if (event) await jobs.enqueue(tx, MAIL_JOBS, renewalMails(config, event, open, "reminder"));
    });
  }
}
