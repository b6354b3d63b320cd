import { z } from "zod";
import { labelledTitle } from "@/lib/events/event.ts";
import type { SeasonEvent } from "@/lib/events/season_event.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Actor, Reader, Tx } from "@/lib/platform/database.ts";
import type { JobKind } from "@/lib/platform/job_kind.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { fromLocalText } from "@/lib/platform/time.ts";
import { getSeason } from "@/lib/seasons/find_season.ts";
import type { Season } from "@/lib/seasons/season.ts";
import { getSeasonOffer, whyApart } from "@/lib/seasons/season_offer.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { hasSubscriber, renewalRows } from "./renewal.ts";

export const RENEWAL_JOBS: JobKind<{ seasonId: number }> = { name: "renewals" };

const FROM_RULE = rule("Choose the season whose subscribers get the offer.");
const UNTIL_RULE = rule("Give the last day to renew.");

export const renewalSchema = z.object({
  from: z.string(FROM_RULE).min(1, FROM_RULE).max(100).describe("The slug of the earlier season"),
  until: z.string(UNTIL_RULE).trim().min(1, UNTIL_RULE).max(40).describe(
    "A time at the venue, such as 2031-06-30T18:00, or a day, which lasts to its end",
  ),
});

/** The reminder goes this long before the deadline, or halfway to it if that is later. */
const REMINDER_MS = 7 * 86_400_000;

/**
 * Lists the subscribers whose seats are to be claimed, and queues that work. A repeat adds new subscribers, tries
 * again the seats that could not be offered, and gives those who have not answered the deadline that it names.
 */
export async function startRenewal(
  services: InventoryServices,
  actor: Actor,
  season: Season,
  input: z.output<typeof renewalSchema>,
): Promise<void> {
  const event = await getSeasonOffer(services, season);
  const from = await orRefusal(() => getSeason(services, input.from));
  if (from instanceof Refusal) throw invalidField("from", from.text);
  checkSeasons(from, season, event);
  const until = deadlineOf(input.until, event);
  const remindAt = new Date(Math.max(+until - REMINDER_MS, (Date.now() + +until) / 2));
  await services.db.transaction({ actor, idempotent: true, statementTimeoutMs: 60_000 }, async (tx) => {
    await tx`select from seasons where id = ${season.id} for no key update`;
    await forgetRehearsals(tx);
    await tx`
      update renewals set waiting = true, until = ${until},
        remind_at = case when remind_at is not null then ${remindAt}::timestamptz end
      where season_id = ${season.id} and id in (
        select id from ${renewalRows(tx)}
        where season_id = ${season.id} and status in ('waiting', 'offered', 'unplaced', 'lapsed')
          and order_id in (select order_id from lines where season_id = ${from.id}))`;
    const count = await addSubscribers(tx, from, event, until, remindAt);
    await recordAct(tx, { action: "offered", kind: "renewal", subject: season.title, details: { count } });
    await services.jobs.enqueue(tx, RENEWAL_JOBS, [{ seasonId: season.id }]);
  });
}

/** Going live, or clearing test orders, ends a rehearsal's holds, and its offers go with them. */
export async function forgetRehearsals(sql: Reader): Promise<void> {
  await sql`
    delete from renewals r where test_mode and (
      (hold_id is not null and until > now() and declined_at is null and not exists (select from holds where id = r.hold_id))
      or not exists (
        select from season_nights n join events e on e.id = n.event_id
        where n.season_id = r.season_id and e.test_mode and e.status <> 'cancelled'))`;
}

function checkSeasons(from: Season, season: Season, { season: { nights }, testMode }: SeasonEvent): void {
  if (from.id === season.id) throw invalidField("from", msg("Choose an earlier season than this one."));
  if (!testMode && from.nights.every((night) => night.testMode)) {
    throw invalidField(
      "from",
      msg("That season is in test mode, so its subscribers cannot have real seats."),
    );
  }
  const draft = nights.find(({ status }) => status === "draft");
  const text = draft
    ? msg("{title} is still a draft. Publish it: its own sales can open later.", {
      title: labelledTitle(draft),
    })
    : whyApart(nights, season.currency);
  if (text) throw new Refusal("conflict", "not_on_sale", text);
}

function deadlineOf(text: string, { timeZone, startsAt }: SeasonEvent): Date {
  const until = fromLocalText(/^\d{4}-\d\d-\d\d$/.test(text) ? `${text}T23:59:59` : text, timeZone);
  if (!(until instanceof Date)) throw invalidField("until", until);
  if (until <= new Date()) throw invalidField("until", msg("Give a deadline that is still to come."));
  if (until > startsAt) {
    throw invalidField("until", msg("The deadline must be before the first performance."));
  }
  return until;
}

/** A pass's seat is the one that most of its valid tickets have, so one night in another seat does not count. */
async function addSubscribers(
  tx: Tx,
  from: Season,
  { season, testMode }: SeasonEvent,
  until: Date,
  remindAt: Date,
): Promise<number> {
  const { count } = await tx`
    with nights as (
      select l.pass_id, t.*, count(*) over (partition by l.pass_id, t.section, t."row", t.number) as alike
      from lines l join tickets t on (t.order_id, t.line) = (l.order_id, l.number)
      where l.season_id = ${from.id} and l.pass_id is not null and t.status = 'valid'
    ), seats as (
      select distinct on (pass_id) * from nights order by pass_id, alike desc, line desc
    )
    insert into renewals (season_id, order_id, test_mode, until, remind_at, seats)
    select ${season.id}, o.id, ${testMode}, ${until}, ${remindAt}, jsonb_agg(jsonb_build_object(
        'eventId', s.event_id, 'placeId', s.place_id, 'section', s.section, 'row', s."row", 'number', s.number,
        'priceName', s.price_name) order by s.place_id)
    from seats s join orders o on o.id = s.order_id
    where (${testMode} or not o.test_mode) and ${hasSubscriber(tx)}
    group by o.id order by o.number
    on conflict do nothing`;
  return count;
}
