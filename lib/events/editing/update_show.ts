import { z } from "zod";
import type { ImageChange } from "@/lib/brand/image.ts";
import { deleteImageIfUnused, insertImage } from "@/lib/brand/images.ts";
import type { Event } from "@/lib/events/event.ts";
import type { EventInput } from "@/lib/events/event_schema.ts";
import { lockShow, readDates, readShow } from "@/lib/events/find_show.ts";
import { DISTANCES, isRun, isToCome, SHARED_FIELDS, type SharedField, type Show } from "@/lib/events/show.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { violates } from "@/lib/platform/database_errors.ts";
import { fieldRefusal, invalidField, staleVersion } from "@/lib/platform/refusal.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { hallOfShow } from "./add_dates.ts";
import { changeDates, type DateChange, loadHalls, lockDates } from "./change_dates.ts";
import { checkPrices, readTime } from "./event_row.ts";
import { minutesFromStart, type Start, TIMES_THAT_FOLLOW } from "./follow_start.ts";
import { isFollowingTime, ownFields, sameValue, valuesFor } from "./show_values.ts";
import { eventChangeSchema } from "./update_event.ts";

const MINUTES_IN_A_YEAR = 525_600;
const withinAYear = rule("Give a whole number of minutes, within a year of the start.");
const distanceSchema = z.int(withinAYear).min(-MINUTES_IN_A_YEAR, withinAYear)
  .max(MINUTES_IN_A_YEAR, withinAYear).nullable()
  .describe("From each performance's start, on the venue's clock. Negative is before it");

export const distancesSchema = z.object({
  salesCloseMinutes: distanceSchema,
  checkinOpensMinutes: distanceSchema,
  checkinClosesMinutes: distanceSchema,
});

const { shape } = eventChangeSchema;
const AS_FOR_THE_NEXT = "As for the next performance. The others keep the same distance from their start";

export const showChangeSchema = eventChangeSchema.extend({
  ...distancesSchema.partial().shape,
  slug: shape.slug.describe("The show's own address. Those of its performances stay"),
  status: shape.status.describe("Reaches every performance still to come that is not cancelled"),
  startsAt: shape.startsAt.describe("Only for a show of one performance"),
  label: shape.label.describe("Only for a show of one performance"),
  salesCloseAt: shape.salesCloseAt.describe(AS_FOR_THE_NEXT),
  checkinOpensAt: shape.checkinOpensAt.describe(AS_FOR_THE_NEXT),
  checkinClosesAt: shape.checkinClosesAt.describe(AS_FOR_THE_NEXT),
  version: z.int(rule("Give the version of the show that you are changing.")).min(0),
});

export interface ShowChange extends Omit<z.output<typeof showChangeSchema>, "version"> {
  /** Without one, whatever the show's is. */
  version?: number;
  image?: ImageChange;
  /** Keeps `status` to the dates that have this one. */
  statusFrom?: Event["status"];
}

/** Changes the show and each of its dates still to come, except in what is that date's own. All or none. */
export async function updateShow(
  services: InventoryServices,
  actor: Actor,
  showId: string,
  change: ShowChange,
): Promise<Show> {
  const { sql } = services.db;
  const [seen, seenDates] = [await readShow(sql, showId), await readDates(sql, showId)];
  const { version = seen.version, venueId = seen.venueId, newestPlan } = change;
  if (seen.version !== version) throw staleVersion();
  const hall = await hallOfShow(services, venueId, newestPlan ? [] : seenDates);
  const halls = await loadHalls(services, seenDates.filter((date) => isToCome(date)));

  return await services.db.transaction({ actor, statementTimeoutMs: 60_000 }, async (tx) => {
    const before = await lockShow(tx, showId);
    if (before.version !== version) throw staleVersion();
    refuseFieldsOfOneDate(before, change);
    const all = await readDates(tx, showId);
    const columns = showColumns(before, change, all.find((date) => isToCome(date)) ?? all.at(-1)!);
    if (change.image !== undefined) columns.imageId = change.image && await insertImage(tx, change.image);
    const after = { ...before, ...columns };
    if (change.prices || after.venueId !== before.venueId) checkPrices({ ...after, status: "draft" }, hall);
    await storeShow(tx, after, columns);

    const locked = await lockDates(tx, showId, all.filter((date) => isToCome(date)).map(({ id }) => id));
    const dates = locked.filter((date) => isToCome(date));
    await changeDates(tx, services, halls, dates.map((date) => reach(date, before, after, change, hall)));
    if (after.imageId !== before.imageId) await deleteImageIfUnused(tx, services, before.imageId);
    return await readShow(tx, showId);
  });
}

function refuseFieldsOfOneDate(show: Show, change: ShowChange): void {
  const name = (["startsAt", "label"] as const).find((name) => change[name] !== undefined);
  if (name && isRun(show)) throw invalidField(name, msg("Each date has its own. Change it on that date."));
}

function showColumns(show: Show, change: ShowChange, next: Event): Partial<Show> {
  const { timeZone = show.timeZone } = change;
  const names = [
    ...SHARED_FIELDS.filter((name) => !isFollowingTime(name)),
    ...Object.values(DISTANCES),
    "slug",
  ];
  const columns: Partial<Show> = Object.fromEntries(
    Object.entries(change).filter(([name, value]) => names.includes(name) && value !== undefined),
  );
  // Read again as local text, a time in the hour that the clocks repeat would be refused.
  const reread = (field: string, at: Date | null, zone: string, text?: string | null): Date | null => {
    const saved = at && toLocalText(at, zone);
    const typed = text === undefined ? saved : text;
    return typed === saved && timeZone === zone ? at : typed ? readTime(field, typed, timeZone) : null;
  };
  columns.salesOpenAt = reread("salesOpenAt", show.salesOpenAt, show.timeZone, change.salesOpenAt);
  for (const name of TIMES_THAT_FOLLOW) {
    const text = change[name];
    if (text === undefined) continue;
    const startsAt = reread("startsAt", next.startsAt, next.timeZone, change.startsAt) ?? next.startsAt;
    const minutes = text ? minutesFromStart(readTime(name, text, timeZone), { startsAt, timeZone }) : null;
    if (!distanceSchema.safeParse(minutes).success) {
      throw invalidField(name, msg("Give a time within a year of the next performance."));
    }
    columns[DISTANCES[name]] = minutes;
  }
  const { checkinOpensMinutes: opens, checkinClosesMinutes: closes } = { ...show, ...columns };
  if (opens !== null && closes !== null && opens >= closes) {
    throw invalidField("checkinOpensAt", msg("Check-in must open before it closes."));
  }
  return columns;
}

async function storeShow(tx: Tx, { id, title }: Show, columns: Partial<Show>): Promise<void> {
  const values = { ...columns, ...columns.prices && { prices: tx.json(columns.prices) } };
  // Not by a trigger, which would record each edit of a single night twice.
  await tx`
    with changed as (update shows set ${tx(values)}, version = version + 1 where id = ${id} returning *)
    select audit_entry('changed', 'show', ${title}::text, null, changes, after)
    from shows s, changed c,
      to_json(to_jsonb(s) - '{version,venue_id,image_id}'::text[]) before,
      to_json(to_jsonb(c) - '{version,venue_id,image_id}'::text[]) after,
      audit_changes(before, after, true) changes
    where s.id = c.id and changes <> '[]'`.catch((error) => {
    if (!violates(error, "shows_slug_key")) throw error;
    throw fieldRefusal(
      "conflict",
      "slug_taken",
      "slug",
      msg("Another show has this address. Choose another."),
    );
  });
}

/** What the show's change means for one date. */
function reach(event: Event, before: Show, after: Show, change: ShowChange, hall: Hall): DateChange {
  const own = ownFields(before, event);
  const changed = SHARED_FIELDS.filter((name) => {
    const column = isFollowingTime(name) ? DISTANCES[name] : name;
    return !sameValue(before[column], after[column]);
  });
  const following = changed.filter((name) => !own.includes(name));
  const { status, statusFrom = event.status, startsAt, label, newestPlan } = change;
  const changes: Partial<EventInput> = {
    ...valuesFor(
      after,
      startAfter(event, following.includes("timeZone") ? after : event, startsAt),
      following,
    ),
    ...status && statusFrom === event.status && { status },
    ...startsAt !== undefined && { startsAt },
    ...label !== undefined && { label },
  };
  const moves = following.includes("venueId") || (newestPlan && event.venueId === after.venueId);
  // A date that went live before the rest has nothing left to keep once they have.
  const kept = (name: SharedField): boolean =>
    name !== "testMode" && (changed.includes(name) || event.ownFields.includes(name));
  return { event, changes, hall: moves ? hall : undefined, ownFields: own.filter(kept) };
}

/** A date keeps its time on the clock when its zone changes. */
export function startAfter(event: Event, { timeZone }: { timeZone: string }, typed?: string): Start {
  if (typed === undefined && timeZone === event.timeZone) return event;
  const text = typed ?? toLocalText(event.startsAt, event.timeZone);
  return { startsAt: readTime("startsAt", text, timeZone), timeZone };
}
