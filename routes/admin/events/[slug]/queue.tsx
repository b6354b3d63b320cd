import { pagesAMinute } from "@/lib/payments/choices.ts";
import { page } from "fresh";
import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import QueueFigures from "@/islands/QueueFigures.tsx";
import type { Event } from "@/lib/events/event.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import type { Message } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import {
  changeRoom,
  type Figures,
  readFigures,
  type RoomSettings,
  roomSettingsSchema,
} from "@/lib/waiting_room/controls.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

interface Data {
  event: Event;
  staff: Staff;
  figures: Figures;
  rate: string;
  /** How many card payments can start in a minute, if the event takes cards. */
  pagesPerMinute: number | null;
  error?: Message;
}

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    const figures = await readFigures(ctx.state.services, event);
    const pagesPerMinute = await pagesAMinute(ctx.state.services, event);
    return page<Data>({ event, staff, figures, rate: String(event.admitPerMinute), pagesPerMinute });
  },

  async POST(ctx) {
    const { services } = ctx.state;
    const { event, staff } = await staffEvent(ctx, "manager");
    const { values } = await readForm(ctx.req);
    const refusal = await orRefusal(() => changeRoom(services, staff, event.id, readChange(values)));
    if (!(refusal instanceof Refusal)) return ctx.redirect(`/admin/events/${event.slug}/queue?saved`, 303);
    const figures = await readFigures(services, event);
    const pagesPerMinute = await pagesAMinute(services, event);
    const error = refusal.details.fields?.admitPerMinute ?? refusal.text;
    return page<Data>(
      { event, staff, figures, rate: values.admitPerMinute, pagesPerMinute, error },
      answerTo(refusal),
    );
  },
});

/** Each button changes one setting, so an old page cannot undo a colleague's change to the other. */
function readChange({ intent, admitPerMinute }: Record<string, string>): Partial<RoomSettings> {
  if (intent === "on" || intent === "off") return { waitingRoom: intent === "on" };
  if (intent === "pause") return { admitPerMinute: 0 };
  const typed = { admitPerMinute: admitPerMinute?.trim() ? Number(admitPerMinute) : null };
  return parseInput(roomSettingsSchema.pick({ admitPerMinute: true }), typed);
}

export default define.page<typeof handler>(
  ({ data: { event, staff, figures, rate, pagesPerMinute, error }, state, url }) => {
    const path = `/admin/events/${event.slug}/queue`;
    const { t } = state;
    state.title = t("Waiting room for {title}", { title: event.title });
    return (
      <>
        <EventTabs event={event} staff={staff} current="queue" />
        {url.searchParams.has("saved") && (
          <Notice tone="success">{t("Saved. The change is in effect.")}</Notice>
        )}
        {event.waitingRoom && (
          <QueueFigures url={`${path}-figures`} figures={figures} words={islandWords(t, "QueueFigures")} />
        )}
        <div class="halves">
          <form method="post" action={path} class="card stack">
            <h2>{event.waitingRoom ? t("The waiting room is on") : t("The waiting room is off")}</h2>
            <p>
              {t(
                "While it is on, buyers queue before they choose seats. Those who come before sales open " +
                  "are shuffled, and later ones wait in order. Switching it off lets everybody in at once.",
              )}
            </p>
            <div class="actions">
              <button type="submit" class="button" name="intent" value={event.waitingRoom ? "off" : "on"}>
                {event.waitingRoom ? t("Switch it off") : t("Switch it on")}
              </button>
            </div>
          </form>
          <form method="post" action={path} class="card stack">
            <h2>{t("Rate")}</h2>
            {pagesPerMinute !== null && event.admitPerMinute > pagesPerMinute && (
              <Notice tone="warning" title={t("This is more than card payments can take")}>
                {t(
                  "The payment service starts about {count, number} payments a minute, for all events together. " +
                    "At a higher rate, buyers wait a second time at checkout, with their seats held.",
                  { count: pagesPerMinute },
                )}
              </Notice>
            )}
            <Field
              name="admitPerMinute"
              label={t("People admitted a minute")}
              hint={t("0 pauses the queue. Everyone keeps their place.")}
              class="short"
              inputMode="numeric"
              required
              value={rate}
              error={error}
            />
            <div class="actions">
              <button type="submit" class="button primary">{t("Set the rate")}</button>
              {event.waitingRoom && event.admitPerMinute > 0 && (
                <button type="submit" class="button" name="intent" value="pause" formNoValidate>
                  {t("Pause")}
                </button>
              )}
            </div>
          </form>
        </div>
      </>
    );
  },
);
