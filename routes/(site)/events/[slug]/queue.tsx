import { msg } from "@/lib/i18n/message.ts";
import { QueuePage } from "@/components/waiting_room/QueuePage.tsx";
import type { Event } from "@/lib/events/event.ts";
import { eventIdOf } from "@/lib/platform/ids.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { PASS_MINUTES } from "@/lib/waiting_room/passes.ts";
import type { Standing } from "@/lib/waiting_room/standing.ts";
import { whyClosed } from "@/lib/waiting_room/waiting_room.ts";
import { readCookie, setCookie } from "@/web/http/cookies.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { describeVisitor, PRESALE_COOKIE } from "@/web/buying/event_page.ts";
import { pathAfterQueue } from "@/web/buying/exchanging.ts";
import { answerTo } from "@/web/http/problem.ts";
import { PASS_COOKIE } from "@/web/buying/queue_pass.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";

const PLACE_COOKIE = "queue";
const PLACE_SECONDS = 90 * 86_400;
/** A reload interrupts reading, so a page without script does it less often than the island asks. */
const MIN_REFRESH_SECONDS = 10;

export const handler = define.handlers({
  async GET(ctx) {
    const event = await visibleEvent(ctx);
    const toEvent = (): Response => ctx.redirect(pathAfterQueue(ctx, event), 303);
    if (!event.waitingRoom || whyClosed(event)) return toEvent();
    const standing = await ownStanding(ctx, event);
    if (standing?.pass) return remember(ctx, toEvent(), PASS_COOKIE, standing.pass, PASS_MINUTES * 60);
    const page = await render(ctx, event, standing);
    return readCookie(ctx.req, PASS_COOKIE) ? remember(ctx, page, PASS_COOKIE, "", 0) : page;
  },

  async POST(ctx) {
    const { services, client } = ctx.state;
    const event = await visibleEvent(ctx);
    const toQueue = ctx.redirect(`/events/${event.slug}/queue`, 303);
    if (!event.waitingRoom || whyClosed(event)) return toQueue;
    const standing = await ownStanding(ctx, event);
    const { presaleCode } = await describeVisitor(ctx, event);
    const leavesDraw = standing?.status === "draw" && presaleCode;
    if ((standing?.pass || standing?.pollAfterSeconds) && !leavesDraw) return toQueue;

    const joined = await orRefusal(() => services.waitingRoom.join(event, client, presaleCode));
    if (!(joined instanceof Refusal)) return remember(ctx, toQueue, PLACE_COOKIE, joined.id, PLACE_SECONDS);
    const page = await render(ctx, event, standing, joined);
    // Kept, a code that has stopped working would bar its holder from the draw as well.
    return refusesCode(joined) ? remember(ctx, page, PRESALE_COOKIE, "", 0) : page;
  },
});

async function ownStanding(ctx: Ctx, event: Event): Promise<Standing | null> {
  const id = readCookie(ctx.req, PLACE_COOKIE);
  // The address may once have been another event's.
  if (!id || await orRefusal(() => eventIdOf(id, msg("There is no such place."))) !== event.id) return null;
  const standing = await orRefusal(() => ctx.state.services.waitingRoom.standingOf(id));
  if (!(standing instanceof Refusal)) return standing;
  if (standing.kind !== "missing") throw standing;
  return null;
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

function render(ctx: Ctx, event: Event, standing: Standing | null, refusal?: Refusal): Promise<Response> {
  ctx.state.title = `Waiting room for ${event.title}`;
  ctx.state.head = standing?.pollAfterSeconds && (
    <noscript>
      <meta http-equiv="refresh" content={String(Math.max(standing.pollAfterSeconds, MIN_REFRESH_SECONDS))} />
    </noscript>
  );
  return ctx.render(
    <QueuePage
      event={event}
      standing={standing}
      hasPresaleCode={!!readCookie(ctx.req, PRESALE_COOKIE) && !refusesCode(refusal)}
      locale={ctx.state.services.config.LOCALE}
      refusal={refusal?.message}
    />,
    refusal && answerTo(refusal),
  );
}
