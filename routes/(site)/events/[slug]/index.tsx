import { EventHead } from "@/components/event/EventHead.tsx";
import { EventPage, type EventPageData } from "@/components/event/EventPage.tsx";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { checkPresaleCode } from "@/lib/inventory/hold_places.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { readForm } from "@/web/http/body.ts";
import { setCookie } from "@/web/http/cookies.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { hasSeatsInBasket } from "@/web/buying/basket_cookies.ts";
import { sharedPage } from "@/web/buying/shared_page.ts";
import { describeVisitor, eventPageData, PRESALE_COOKIE } from "@/web/buying/event_page.ts";
import { findOwnHold } from "@/web/buying/own_hold.ts";
import { reserveSeats } from "@/web/buying/reserve_seats.ts";
import { type Answer, answerTo } from "@/web/http/problem.ts";
import { openSection } from "@/web/buying/seat_picking.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const event = await visibleEvent(ctx);
    const visitor = ctx.req.headers.has("cookie")
      ? await describeVisitor(ctx, event, (await findOwnHold(ctx, event))?.hold)
      : { admitted: !event.waitingRoom };
    const make = async (hasBasket: boolean): Promise<Response> =>
      render(ctx, { ...await eventPageData(ctx, event, visitor), hasBasket });
    const personal = visitor.hold || visitor.presaleCode || (event.waitingRoom && visitor.admitted);
    if (personal || event.status === "draft") return await make(hasSeatsInBasket(ctx.req));

    const { hall } = await ctx.state.services.inventory.stockOf(event);
    const key = `${EVENTS_CACHE}page/${event.id}/${openSection(ctx, hall)}`;
    return await sharedPage(ctx, key, 1_000, make);
  },

  async POST(ctx) {
    const { services } = ctx.state;
    const event = await visibleEvent(ctx);
    const form = await readForm(ctx.req);
    const own = await findOwnHold(ctx, event);
    const visitor = await describeVisitor(ctx, event, own?.hold);

    const enterPresale = async (): Promise<Response> => {
      const value = encodeURIComponent(await checkPresaleCode(services, event, form.values.presaleCode));
      const path = `/events/${event.slug}`;
      return setCookie(ctx, ctx.redirect(path, 303), {
        name: PRESALE_COOKIE,
        value,
        path,
        maxAgeSeconds: 7_200,
      });
    };
    const reserve = (): Promise<Response | Refusal> => reserveSeats(ctx, event, form, own, visitor);

    const answer = await orRefusal("presaleCode" in form.values ? enterPresale : reserve);
    if (!(answer instanceof Refusal)) return answer;
    if (answer.code === "queue_required") return ctx.redirect(`/events/${event.slug}/queue`, 303);
    if (answer.code === "promo_invalid" || answer.code === "promo_used_up") visitor.presaleCode = undefined;
    return await render(
      ctx,
      {
        ...await eventPageData(ctx, event, visitor, { form, refusal: answer }),
        hasBasket: hasSeatsInBasket(ctx.req),
      },
      answerTo(answer),
    );
  },
});

function render(ctx: Ctx, data: EventPageData, answer?: Answer): Promise<Response> {
  ctx.state.title = ctx.state.t.own(data.event.title);
  ctx.state.head = <EventHead {...data} siteName={ctx.state.brand.name} />;
  return ctx.render(<EventPage {...data} />, answer);
}
