import { Action } from "@/components/box_office/Action.tsx";
import { EventLine } from "@/components/box_office/EventLine.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import StaffMap from "@/islands/StaffMap.tsx";
import { reseat, reseatSchema } from "@/lib/box_office/reseat.ts";
import type { Event } from "@/lib/events/event.ts";
import { namedTickets } from "@/lib/orders/named_tickets.ts";
import { liveTickets, ofEvents } from "@/lib/orders/order.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { readForm } from "@/web/http/body.ts";
import { orderAtCounter, problemOf, type Refused, sellingMap } from "@/web/admin/counter.ts";
import type { StaffsOrder } from "@/web/auth/staff_order.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readSeatRequest } from "@/web/buying/seat_picking.ts";

interface Night extends StaffsOrder {
  event: Event;
}

export const handler = define.handlers({
  async GET(ctx) {
    const found = await chosenNight(ctx);
    return found instanceof Response ? found : await show(ctx, found);
  },

  async POST(ctx) {
    const found = await chosenNight(ctx);
    if (found instanceof Response) return found;
    const { services } = ctx.state;
    const form = await readForm(ctx.req);
    const { hall } = await services.inventory.stockOf(found.event);
    const result = await orRefusal(() => {
      const input = parseInput(reseatSchema, { ...readSeatRequest(form, hall), tickets: form.all("ticket") });
      // The places are this event's, so the tickets must be too.
      namedTickets(ofEvents(found.order.tickets, [found.event.id]), input.tickets);
      return reseat(services, found.staff, found.order.id, input);
    });
    if (result instanceof Refusal) return await show(ctx, found, { form, refusal: result });
    return ctx.redirect(`/admin/orders/${result.reference}?done=reseat`, 303);
  },
});

/** `?event=` names the performance. Without it, an order of several leads back to its page, to choose one. */
async function chosenNight(ctx: Ctx): Promise<Night | Response> {
  const { staff, order, events } = await orderAtCounter(ctx);
  const asked = ctx.url.searchParams.get("event");
  const [event, another] = events.filter(({ id }) => asked === null || asked === String(id));
  return event && !another ? { staff, order, event } : ctx.redirect(`/admin/orders/${order.reference}`, 303);
}

/** `?from=` lists the places to leave. Without it, all the tickets for that performance move. */
async function show(ctx: Ctx, { event, order }: Night, refused?: Refused): Promise<Response> {
  const { services: { inventory }, t } = ctx.state;

  const from = ctx.url.searchParams.get("from")?.split("-").map(Number);
  const tickets = ofEvents(liveTickets(order), [event.id]).filter((ticket) =>
    from?.includes(ticket.placeId) ?? true
  );
  const back = `/admin/orders/${order.reference}`;
  // They have been moved or refunded since, perhaps by the first half of a double click.
  if (tickets.length === 0 || (from && tickets.length < from.length)) return ctx.redirect(back, 303);

  const map = await sellingMap(ctx, event, await inventory.stockOf(event), refused);
  const seats = tickets.filter((ticket) => ticket.number).map((ticket) => ticket.placeId);
  const [{ reference }, count] = [order, tickets.length];
  ctx.state.title = t("Reseat · Order {reference}", { reference });
  return await ctx.render(
    <>
      <PageHead
        title={t("Reseat {count, plural, one {# ticket} other {# tickets}}", { count })}
        lead={<EventLine events={[event]} />}
        back={{ href: back, label: t("Order {reference}", { reference }) }}
      />
      {refused && <Notice tone="danger">{t(problemOf(refused.refusal))}</Notice>}
      <Notice title={t("Now in {places}", { places: [...new Set(tickets.map(shortPlaceLabel))].join(", ") })}>
        {t(
          "Choose {count, plural, one {# place} other {# places}}. No money moves, whatever the price shown.",
          { count },
        )}
      </Notice>
      <Action fields={{ ticket: tickets.map(({ id }) => id) }}>
        <StaffMap
          {...map}
          mine={seats}
          selected={map.selected ?? []}
          max={tickets.length}
          submitLabel={t("Move to these seats")}
        />
      </Action>
    </>,
    refused && answerTo(refused.refusal),
  );
}
