import { planCarriage } from "@/lib/extras/carry_add_ons.ts";
import { cardField, readCardChoices, screenGiftCards } from "@/web/buying/gift_card_field.ts";
import { pathAfterOrdering } from "@/web/buying/payment_page.ts";
import { ConfirmExchangePage } from "@/components/changes/ConfirmExchangePage.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { checkTrade, creditFor, keptConcessions, waysToPay } from "@/lib/exchanges/trade.ts";
import { exchangeSchema, exchangeTickets } from "@/lib/checkout/check_out_exchange.ts";
import { ticketsToChange } from "@/lib/changes/rules.ts";
import { getEventById } from "@/lib/events/find_event.ts";
import { getHold, holdExpired, isLive } from "@/lib/inventory/hold.ts";
import { extendHold, releaseHold } from "@/lib/inventory/hold_changes.ts";
import { offersOf } from "@/lib/checkout/basket_offers.ts";
import { priceBasket } from "@/lib/checkout/price_basket.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, type Refusal } from "@/lib/platform/refusal.ts";
import { getGuides } from "@/lib/venues/guide.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { nightToChange } from "@/web/buying/changing.tsx";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { seatsPath } from "@/web/buying/exchanging.ts";
import { readConcessions } from "@/web/buying/price_choices.ts";
import { keepForBack, renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  GET: (ctx) => show(ctx),

  async POST(ctx) {
    const { services } = ctx.state;
    const { values } = await readForm(ctx.req);
    const hold = await getHold(services.db.sql, ctx.params.hold);
    const { id: holdId, eventId } = hold;
    const answer = await orRefusal(async () => {
      if (values.intent === "release") {
        await releaseHold(services, holdId);
        return ctx.redirect(`/orders/${encodeURIComponent(ctx.params.id)}`, 303);
      }
      if (values.intent === "extend") {
        await extendHold(services, await getEventById(services, eventId), holdId);
      }
      if (values.intent) return undefined;
      const input = parseInput(exchangeSchema, {
        tickets: ctx.url.searchParams.getAll("ticket"),
        holdId,
        payment: values.payment,
        ...readCardChoices(values),
        concessions: readConcessions(values, [hold]),
        expectedTotal: Number(values.expectedTotal),
      });
      await screenGiftCards(ctx, input);
      const { order } = await exchangeTickets(services, ctx.params.id, input);
      return ctx.redirect(pathAfterOrdering(ctx, order), 303);
    });
    return answer instanceof Response ? answer : await show(ctx, values, answer);
  },
});

async function show(ctx: Ctx, typed?: Record<string, string>, refusal?: Refusal): Promise<Response> {
  const { services, t } = ctx.state;
  const { sql } = services.db;
  const ticketIds = ctx.url.searchParams.getAll("ticket");
  const night = await nightToChange(ctx, "exchange", ticketIds);
  if (night instanceof Response) return night;
  const hold = await getHold(sql, ctx.params.hold);
  if (hold.orderId) return ctx.redirect(`/orders/${hold.orderId}`, 303);
  const event = await getEventById(services, hold.eventId);
  const tickets = ticketsToChange([night], "exchange", ticketIds);
  checkTrade(night, tickets.length, event, hold.placeIds.length);
  const seatsHref = seatsPath(event, tickets);
  if (!isLive(hold)) return await showEnded(ctx, seatsHref);

  const hall = await getHall(services, event.planId);
  const concessions = typed
    ? readConcessions(typed, [hold])
    : keptConcessions(event, hold.placeIds.map((id) => hall.place(id)), tickets);
  const priced = await priceBasket(sql, [{ event, hall, hold }], {
    concessions,
    carried: offersOf(night.order, tickets),
  });
  const body = (
    <ConfirmExchangePage
      guides={await getGuides(ctx.state.services, [event])}
      {...{ event, hold, refusal, tickets, seatsHref }}
      from={night.event}
      carriage={await planCarriage(sql, night.order, tickets, event)}
      priced={priced}
      choices={waysToPay(services, night.order, event)}
      card={await cardField(ctx, typed ?? {}, event, priced.total - creditFor(tickets))}
      split={ctx.url.searchParams.has("split")}
      typed={typed ?? {}}
    />
  );
  return keepForBack(ctx, await renderPrivate(ctx, t("Confirm your exchange"), body, refusal));
}

function showEnded(ctx: Ctx, href: string): Promise<Response> {
  const { t } = ctx.state;
  const body = (
    <div class="medium stack">
      <PageHead title={t("Your hold has ended")} />
      <EmptyState title={t("Nothing was exchanged")} action={{ href, label: t("Choose again") }}>
        {t("You still have your old tickets.")}
      </EmptyState>
    </div>
  );
  return renderPrivate(ctx, t("Your hold has ended"), body, holdExpired());
}
