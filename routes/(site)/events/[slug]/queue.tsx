import { QueuePage } from "@/components/waiting_room/QueuePage.tsx";
import type { Event } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { eventIdOf } from "@/lib/platform/ids.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { PASS_MINUTES } from "@/lib/waiting_room/passes.ts";
import type { QueuePlace } from "@/lib/waiting_room/queue_place.ts";
import { whyClosed } from "@/lib/waiting_room/waiting_room.ts";
import { readCookie, setCookie } from "@/web/http/cookies.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { describeVisitor, PRESALE_COOKIE } from "@/web/buying/event_page.ts";
import { pathAfterQueue } from "@/web/buying/exchanging.ts";
import { answerTo } from "@/web/http/problem.ts";
import { reloadAfter } from "@/web/http/refresh.ts";
import { PASS_COOKIE, PLACE_COOKIE } from "@/web/buying/queue_pass.ts";
import { backToSeason } from "@/web/buying/season_queue.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";

const PLACE_SECONDS = 90 * 86_400;
/** Lets the page show how far a buyer has come, after a reload too. */
const START_COOKIE = "queue_start";
const START_SECONDS = 86_400;
/** A reload interrupts reading, so a page without script does it less often than the island asks. */
const MIN_REFRESH_SECONDS = 10;

export const handler = define.handlers({
  async GET(ctx) {
    const event = await visibleEvent(ctx);
    const toEvent = (): Response => ctx.redirect(pathAfterQueue(ctx, event), 303);
    if (!event.waitingRoom || whyClosed(event)) return toEvent();
    const place = await ownPlace(ctx, event);
    if (place?.pass) {
      const next = backToSeason(ctx, event, place.pass) ?? toEvent();
      return remember(ctx, next, PASS_COOKIE, place.pass, PASS_MINUTES * 60);
    }
    const page = await render(ctx, event, place);
    if (place?.position && !startOf(ctx, place)) {
      remember(ctx, page, START_COOKIE, `${place.id}.${place.position}`, START_SECONDS);
    }
    return readCookie(ctx.req, PASS_COOKIE) ? remember(ctx, page, PASS_COOKIE, "", 0) : page;
  },

  async POST(ctx) {
    const { services, client } = ctx.state;
    const event = await visibleEvent(ctx);
    const toQueue = ctx.redirect(`/events/${event.slug}/queue`, 303);
    if (!event.waitingRoom || whyClosed(event)) return toQueue;
    const place = await ownPlace(ctx, event);
    const { presaleCode } = await describeVisitor(ctx, event);
    const leavesDraw = place?.status === "draw" && presaleCode;
    if ((place?.pass || place?.pollAfterSeconds) && !leavesDraw) return toQueue;

    const joined = await orRefusal(() => services.waitingRoom.join(event, client, presaleCode));
    if (!(joined instanceof Refusal)) return remember(ctx, toQueue, PLACE_COOKIE, joined.id, PLACE_SECONDS);
    const page = await render(ctx, event, place, joined);
    // Kept, a code that has stopped working would bar its holder from the draw as well.
    return refusesCode(joined) ? remember(ctx, page, PRESALE_COOKIE, "", 0) : page;
  },
});

async function ownPlace(ctx: Ctx, event: Event): Promise<QueuePlace | null> {
  const id = readCookie(ctx.req, PLACE_COOKIE);
  // The address may once have been another event's.
  if (!id || await orRefusal(() => eventIdOf(id, msg("There is no such place."))) !== event.id) return null;
  const place = await orRefusal(() => ctx.state.services.waitingRoom.getPlace(id));
  if (!(place instanceof Refusal)) return place;
  if (place.kind !== "missing") throw place;
  return null;
}

function startOf(ctx: Ctx, place: QueuePlace | null): number | undefined {
  const [, id, position] = readCookie(ctx.req, START_COOKIE)?.match(/^(.+)\.(\d{1,9})$/) ?? [];
  return place && id === place.id ? Number(position) : undefined;
}

function refusesCode(refusal?: Refusal): boolean {
  return refusal?.details.fields?.promoCode !== undefined;
}

function remember(
  ctx: Ctx,
  response: Response,
  name: string,
  value: string,
  maxAgeSeconds: number,
): Response {
  return setCookie(ctx, response, { name, value, path: `/events/${ctx.params.slug}`, maxAgeSeconds });
}

function render(ctx: Ctx, event: Event, place: QueuePlace | null, refusal?: Refusal): Promise<Response> {
  ctx.state.title = ctx.state.t("Waiting room for {title}", { title: ctx.state.t.own(event.title) });
  ctx.state.head = place?.pollAfterSeconds && (
    <noscript>
      <meta
        http-equiv="refresh"
        content={reloadAfter(Math.max(place.pollAfterSeconds, MIN_REFRESH_SECONDS), ctx.url)}
      />
    </noscript>
  );
  return ctx.render(
    <QueuePage
      event={event}
      place={place}
      startedAt={startOf(ctx, place)}
      hasPresaleCode={!!readCookie(ctx.req, PRESALE_COOKIE) && !refusesCode(refusal)}
      refusal={refusal?.text}
    />,
    refusal && answerTo(refusal),
  );
}
