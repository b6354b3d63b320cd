import { asset } from "fresh/runtime";
import { isPaper } from "@/components/box_office/papers.ts";
import { PrintPage } from "@/components/box_office/PrintPage.tsx";
import { collectionOf, setCollection } from "@/lib/door/lists/collections.ts";
import type { Event } from "@/lib/events/event.ts";
import { buyersTickets, ofEvents } from "@/lib/orders/order.ts";
import { withRemarks } from "@/lib/orders/remarks.ts";
import { apartFrom, asTicket, passEvent, passNights, validPasses } from "@/lib/orders/season_passes.ts";
import { getSeasonById } from "@/lib/seasons/find_season.ts";
import { codesToShow } from "@/lib/tickets/shown_codes.ts";
import { orderAtCounter } from "@/web/admin/counter.ts";
import { counterPath } from "@/web/admin/counter_event.ts";
import { readCollectionState } from "@/web/admin/night_lists.ts";
import { readForm } from "@/web/http/body.ts";
import { readCookie, setCookie } from "@/web/http/cookies.ts";
import { type Ctx, define } from "@/web/http/define.ts";

/** The paper is the printer's, so the device keeps it, whoever signs in. Each print renews it. */
const PAPER_COOKIE = { name: "usher_paper", path: "/admin", maxAgeSeconds: 365 * 86_400 };

export const handler = define.handlers({
  async GET(ctx) {
    const { order: found, events } = await orderAtCounter(ctx);
    const order = await withRemarks(ctx.state.services, ctx.state.t, found);
    if (events.length === 0) return ctx.redirect(`/admin/orders/${order.reference}`, 303);
    const { services: { db }, brand, t } = ctx.state;
    const show = await codesToShow(ctx.state.services);
    const query = ctx.url.searchParams;
    // A transferred ticket is printed only on its own, for its holder.
    const transferred = order.tickets.find((ticket) => ticket.holderKey && ticket.id === query.get("ticket"));
    const valid = (transferred ? [transferred] : buyersTickets(order)).filter(({ status }) =>
      status === "valid"
    );
    const passes = transferred || query.has("nights") ? [] : validPasses(order);
    const papers = passes.flatMap((pass) => {
      const nights = passNights(pass, events);
      const codes = show(asTicket(pass), order.testMode);
      return nights.length === 0 ? [] : { event: passEvent(pass, nights), ticket: pass.seat, ...codes };
    });
    const tickets = events.flatMap((event) =>
      ofEvents(apartFrom(passes, valid), [event.id]).map((ticket) => ({
        event,
        ticket,
        ...show(ticket, order.testMode),
      }))
    );
    const cash = query.get("cash") ?? "";
    const first = events.find(({ id }) => id === order.eventIds[0])!;
    const sale = query.has("sold")
      ? {
        cashReceived: /^\d{1,12}$/.test(cash) ? Number(cash) : null,
        nextPath: await nextSalePath(ctx, papers[0]?.event ?? first),
      }
      : undefined;
    ctx.state.title = t("Tickets · {title}", { title: events.length > 1 ? order.reference : first.title });
    const paper = [query.get("paper"), readCookie(ctx.req, PAPER_COOKIE.name)].find(isPaper) ?? "a4";
    ctx.state.head = <link rel="stylesheet" href={asset(`/paper/${paper}.css`)} />;
    const collection = transferred ? undefined : await collectionOf(db.sql, order.reference, order.eventIds);
    const response = await ctx.render(
      <PrintPage
        {...{ order, brand, paper, collection, sale }}
        tickets={[...papers, ...tickets]}
        url={ctx.url}
        pdfHref={transferred
          ? `/tickets/${transferred.holderKey}/tickets.pdf`
          : `/orders/${order.id}/tickets.pdf`}
      />,
    );
    return setCookie(ctx, response, { ...PAPER_COOKIE, value: paper });
  },

  async POST(ctx) {
    const { order, staff } = await orderAtCounter(ctx);
    const state = readCollectionState(await readForm(ctx.req));
    await setCollection(ctx.state.services.db, staff, order.reference, order.eventIds, state);
    return ctx.redirect(ctx.url.pathname + ctx.url.search, 303);
  },
});

/** More of what was just sold. A season that is still a draft was sold by renewing it. */
async function nextSalePath(ctx: Ctx, sold: Event): Promise<string> {
  if (!sold.season) return counterPath(sold);
  const { slug, status } = await getSeasonById(ctx.state.services, sold.season.id);
  return status === "draft" ? "/admin/renewals" : counterPath({ ...sold, season: { ...sold.season, slug } });
}
