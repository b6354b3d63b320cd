import type { ShowFormProps } from "@/components/shows_admin/ShowForm.tsx";
import { hallOfShow } from "@/lib/events/editing/add_dates.ts";
import type { TypedEvent } from "@/lib/events/editing/event_form.ts";
import { countOrders } from "@/lib/events/editing/sales_so_far.ts";
import { ownFields } from "@/lib/events/editing/show_values.ts";
import type { Event } from "@/lib/events/event.ts";
import { readDates } from "@/lib/events/find_show.ts";
import { isToCome, type Show } from "@/lib/events/show.ts";
import { msg } from "@/lib/i18n/message.ts";
import { type Mailing, recentChanges } from "@/lib/mailings/read_mailings.ts";
import { integerIdSchema } from "@/lib/platform/input.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import type { Form } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { eventFormData } from "./event_form.ts";

/** Which dates each button is for. Pausing a run must not publish its drafts. */
export const STATUS_FROM = new Map<string, Event["status"]>([
  ["publish", "draft"],
  ["pause", "on_sale"],
  ["resume", "paused"],
]);

/** The hall that the form's prices are for. */
export async function hallOfShowForm(ctx: Ctx, show: Show, { fields }: TypedEvent): Promise<Hall> {
  const { services } = ctx.state;
  const venueId = integerIdSchema.safeParse(Number(fields.venueId)).data;
  if (!venueId) throw invalidField("venueId", msg("Choose a venue."));
  return await hallOfShow(services, venueId, await readDates(services.db.sql, show.id));
}

export async function showFormData(
  ctx: Ctx,
  show: Show,
  typed: TypedEvent,
  refused?: { form: Form; refusal: Refusal },
): Promise<ShowFormProps & { changes: Mailing[] }> {
  const { sql } = ctx.state.services.db;
  const dates = (await readDates(sql, show.id)).filter((date) => isToCome(date));
  const hall = await orRefusal(() => hallOfShowForm(ctx, show, typed));
  const form = {
    ...await eventFormData(ctx, typed, undefined, refused),
    show,
    hall: hall instanceof Refusal ? undefined : hall,
    orders: await countOrders(sql, ...dates.map(({ id }) => id)),
  };
  const differing = dates.filter((date) => ownFields(show, date).length > 0).length;
  return { form, show, dates, differing, changes: await recentChanges(sql, dates.map(({ id }) => id)) };
}
