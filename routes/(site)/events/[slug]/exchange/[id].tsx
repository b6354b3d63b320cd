import { changePath } from "@/components/changes/ChangeFrame.tsx";
import { NewSeatsPage } from "@/components/changes/NewSeatsPage.tsx";
import { checkCompanionsLeave } from "@/lib/changes/companions.ts";
import { checkTrade } from "@/lib/exchanges/trade.ts";
import { findExchangeHold } from "@/lib/exchanges/exchange_hold.ts";
import { type Night, ticketsToChange } from "@/lib/changes/rules.ts";
import type { Event } from "@/lib/events/event.ts";
import { wishesOf } from "@/lib/inventory/seat_request.ts";
import { holdSeats } from "@/lib/checkout/hold_seats.ts";
import type { KnownHold } from "@/lib/inventory/hold_places.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { OrderTicket } from "@/lib/orders/order.ts";
import { type Form, readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { nightToChange } from "@/web/buying/changing.tsx";
import { describeVisitor, eventPageData, type Visitor } from "@/web/buying/event_page.ts";
import { rememberExchange, seatsPath, ticketsQuery } from "@/web/buying/exchanging.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";
import { passIdOf } from "@/web/buying/queue_pass.ts";
import { readSeatRequest, secondRequest } from "@/web/buying/seat_picking.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";

interface Choosing {
  night: Night;
  tickets: OrderTicket[];
  to: Event;
  known: KnownHold;
  visitor: Visitor;
}

export const handler = define.handlers({
  async GET(ctx) {
    const choosing = await resume(ctx);
    return choosing instanceof Response ? choosing : await show(ctx, choosing);
  },

  async POST(ctx) {
    const choosing = await resume(ctx);
    if (choosing instanceof Response) return choosing;
    const { services, client } = ctx.state;
    const { night, tickets, to, known, visitor } = choosing;
    const form = await readForm(ctx.req);
    const result = await orRefusal(async () => {
      const { hall } = await services.inventory.stockOf(to);
      const request = { ...readSeatRequest(form, hall), presaleCode: visitor.presaleCode };
      const size = wishesOf(request).reduce((total, { count }) => total + count, request.seats?.length ?? 0);
      checkTrade(night, tickets.length, to, size);
      const passId = known.current ? null : passIdOf(ctx, to);
      const first = await holdSeats(services, to, request, { client, passId }, known);
      const second = secondRequest(form, hall, request, first);
      return second ? await holdSeats(services, to, second, { client, passId }, known) : first;
    });
    if (result instanceof Refusal) {
      const admitted = visitor.admitted && result.code !== "queue_required";
      return await show(ctx, { ...choosing, visitor: { ...visitor, admitted } }, { form, refusal: result });
    }
    const query = ticketsQuery(tickets) + (result.split ? "&split" : "");
    return ctx.redirect(`/orders/${night.order.id}/exchange/${result.hold.id}?${query}`, 303);
  },
});

/** What the address names. If those tickets can no longer be exchanged, the first step says what can. */
async function resume(ctx: Ctx): Promise<Choosing | Response> {
  const { services } = ctx.state;
  const to = await visibleEvent(ctx);
  const ticketIds = ctx.url.searchParams.getAll("ticket");
  const night = await nightToChange(ctx, "exchange", ticketIds);
  if (night instanceof Response) return night;
  const tickets = await orRefusal(() => ticketsToChange([night], "exchange", ticketIds));
  if (tickets instanceof Refusal || tickets.length === 0) {
    return rememberExchange(ctx, ctx.redirect(changePath(night, "exchange"), 303), to, []);
  }
  checkTrade(night, tickets.length, to, tickets.length);
  await checkCompanionsLeave(services, night.order.id, ticketIds);
  const known = await findExchangeHold(services.db.sql, night.order.id, to.id);
  return { night, tickets, to, known, visitor: await describeVisitor(ctx, to, known.current) };
}

async function show(
  ctx: Ctx,
  { night, tickets, to, visitor }: Choosing,
  refused?: { form: Form; refusal: Refusal },
): Promise<Response> {
  const { t } = ctx.state;
  const body = (
    <NewSeatsPage
      {...await eventPageData(ctx, to, visitor, refused)}
      tickets={tickets}
      href={seatsPath(to, tickets)}
      backHref={`/orders/${night.order.id}/exchange?${ticketsQuery(tickets)}`}
    />
  );
  const page = await renderPrivate(ctx, t("Choose your new seats"), body, refused?.refusal);
  return to.waitingRoom ? rememberExchange(ctx, page, to, visitor.admitted ? [] : tickets) : page;
}
