import { page } from "fresh";
import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import QueueFigures from "@/islands/QueueFigures.tsx";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import {
  changeRoom,
  readFigures,
  type RoomSettings,
  roomSettingsSchema,
} from "@/lib/waiting_room/controls.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    const figures = await readFigures(ctx.state.services, event);
    return page({ event, staff, figures, rate: String(event.admitPerMinute), error: "" });
  },

  async POST(ctx) {
    const { services } = ctx.state;
    const { event, staff } = await staffEvent(ctx, "manager");
    const { values } = await readForm(ctx.req);
    const refusal = await orRefusal(() => changeRoom(services, staff, event.id, readChange(values)));
    if (!(refusal instanceof Refusal)) return ctx.redirect(`/admin/events/${event.slug}/queue?saved`, 303);
    const figures = await readFigures(services, event);
    const error = refusal.details.fields?.admitPerMinute ?? refusal.message;
    return page({ event, staff, figures, rate: values.admitPerMinute, error }, answerTo(refusal));
  },
});

/** Each button changes one setting, so an old page cannot undo a colleague's change to the other. */
function readChange({ intent, admitPerMinute }: Record<string, string>): Partial<RoomSettings> {
  if (intent === "on" || intent === "off") return { waitingRoom: intent === "on" };
  if (intent === "pause") return { admitPerMinute: 0 };
  const typed = { admitPerMinute: admitPerMinute?.trim() ? Number(admitPerMinute) : null };
  return parseInput(roomSettingsSchema.pick({ admitPerMinute: true }), typed);
}

export default define.page<typeof handler>(({ data: { event, staff, figures, rate, error }, state, url }) => {
  const path = `/admin/events/${event.slug}/queue`;
  state.title = `Waiting room for ${event.title}`;
  return (
    <>
      <EventTabs event={event} staff={staff} current="queue" locale={state.services.config.LOCALE} />
      {url.searchParams.has("saved") && <Notice tone="success">Saved. The change is in effect.</Notice>}
      {event.waitingRoom && (
        <QueueFigures url={`${path}-figures`} figures={figures} locale={state.services.config.LOCALE} />
      )}
      <div class="halves">
        <form method="post" action={path} class="card stack">
          <h2>The waiting room is {event.waitingRoom ? "on" : "off"}</h2>
          <p>
            While it is on, buyers queue before they choose seats. Those who come before sales open are
            shuffled, and later ones wait in order. Switching it off lets everybody in at once.
          </p>
          <div class="actions">
            <button type="submit" class="button" name="intent" value={event.waitingRoom ? "off" : "on"}>
              Switch it {event.waitingRoom ? "off" : "on"}
            </button>
          </div>
        </form>
        <form method="post" action={path} class="card stack">
          <h2>Rate</h2>
          <Field
            name="admitPerMinute"
            label="People admitted a minute"
            hint="0 pauses the queue. Everyone keeps their place."
            class="short"
            inputMode="numeric"
            required
            value={rate}
            error={error || undefined}
          />
          <div class="actions">
            <button type="submit" class="button primary">Set the rate</button>
            {event.waitingRoom && event.admitPerMinute > 0 && (
              <button type="submit" class="button" name="intent" value="pause" formNoValidate>Pause</button>
            )}
          </div>
        </form>
      </div>
    </>
  );
});
