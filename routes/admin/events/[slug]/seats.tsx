import { page } from "fresh";
import { type Message, msg, sentences } from "@/lib/i18n/message.ts";
import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import SeatMap, { type SeatMapProps } from "@/islands/SeatMap.tsx";
import type { Event } from "@/lib/events/event.ts";
import { encodeRuns } from "@/lib/inventory/runs.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { blockPlaces, planChanged } from "@/lib/events/editing/block_places.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { readBlocking } from "@/web/admin/block_form.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { seatMapProps } from "@/web/buying/seat_picking.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

interface Data {
  event: Event;
  staff: Staff;
  map: SeatMapProps;
  blockedCount: number;
  refusal?: Refusal;
}

async function load(ctx: Ctx, event: Event, staff: Staff, refusal?: Refusal): Promise<Data> {
  const stock = await ctx.state.services.inventory.stockOf(event);
  const { words, map, sectionUrl, liveUrl, taken } = seatMapProps(ctx, event, stock);
  const blocked = stock.view.idsIn("blocked");
  ctx.state.title = ctx.state.t("Seats of {title}", { title: event.title });
  return {
    event,
    staff,
    map: { words, map, sectionUrl, liveUrl, taken, blocked: encodeRuns(blocked) },
    blockedCount: blocked.length,
    refusal,
  };
}

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    return page(await load(ctx, event, staff));
  },

  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    const { services } = ctx.state;
    const form = await readForm(ctx.req);
    const result = await orRefusal(async () => {
      if (form.values.planId !== String(event.planId)) throw planChanged();
      return blockPlaces(services, staff, event, readBlocking(form, await getHall(services, event.planId)));
    });
    if (result instanceof Refusal) return page(await load(ctx, event, staff, result), answerTo(result));
    const done = form.values.intent === "release" ? "released" : "blocked";
    return ctx.redirect(
      `${ctx.url.pathname}?${done}=${result.changed.length}&unchanged=${result.unchanged}`,
      303,
    );
  },
});

function outcome(query: URLSearchParams): Message | null {
  const count = (name: string): number => Number(/^\d{1,9}$/.exec(query.get(name) ?? "")?.[0] ?? 0);
  const left = count("unchanged");
  if (query.has("blocked")) {
    return sentences(
      msg("{count, plural, one {# place} other {# places}} blocked.", { count: count("blocked") }),
      left > 0 &&
        msg("Left alone: {left, plural, one {# place} other {# places}} sold, held or already blocked.", {
          left,
        }),
    );
  }
  if (!query.has("released")) return null;
  return sentences(
    msg("{count, plural, one {# place} other {# places}} released.", { count: count("released") }),
    left > 0 && msg("Left alone: {left, plural, one {# place} other {# places}} not blocked.", { left }),
  );
}

export default define.page<typeof handler>(
  ({ data: { event, staff, map, blockedCount, refusal }, state: { t }, url }) => {
    const message = outcome(url.searchParams);
    return (
      <>
        <EventTabs event={event} staff={staff} current="seats" />
        {message && <Notice tone="success">{t(message)}</Notice>}
        {refusal && (
          <Notice tone="danger">{t(Object.values(refusal.details.fields ?? {})[0] ?? refusal.text)}</Notice>
        )}
        <p class="prose">
          {t(
            "Block places to keep them off sale for this date, such as for the sound desk or for guests. " +
              "Nobody can sell them until you release them.",
          )}{" "}
          <strong>
            {t("{count, plural, one {# place} other {# places}} blocked now.", { count: blockedCount })}
          </strong>
        </p>
        <form method="post" action={url.pathname}>
          <input type="hidden" name="planId" value={event.planId} />
          <SeatMap
            {...map}
            mode="block"
            submitLabel={t("Block")}
            releaseLabel={t("Release")}
          />
        </form>
      </>
    );
  },
);
