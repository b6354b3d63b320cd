import type { JSX } from "preact";
import { Action } from "@/components/box_office/Action.tsx";
import { ConfirmMove } from "@/components/box_office/ConfirmMove.tsx";
import { EventLine } from "@/components/box_office/EventLine.tsx";
import { MoveDates } from "@/components/box_office/MoveDates.tsx";
import { nightName } from "@/components/event/night_name.ts";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import StaffMap from "@/islands/StaffMap.tsx";
import { takesLinks, usualDueOn } from "@/lib/box_office/booking_terms.ts";
import { moveTermsSchema, moveToHold } from "@/lib/box_office/move_booking.ts";
import { holdForMove, otherDates, otherShows } from "@/lib/box_office/move_seats.ts";
import { planMove } from "@/lib/box_office/plan_move.ts";
import { planCarriage } from "@/lib/extras/carry_add_ons.ts";
import { holdExpired } from "@/lib/inventory/hold.ts";
import { releaseHold } from "@/lib/inventory/hold_changes.ts";
import type { SeatRequest } from "@/lib/inventory/seat_request.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { filledParams, problemOf, type Refused, sellingMap } from "@/web/admin/counter.ts";
import { movePath, type Moving, readMoving, readTarget, type Target } from "@/web/admin/moving.ts";
import { readSeatRequest } from "@/web/buying/seat_picking.ts";
import { type Form, readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const moving = await readMoving(ctx);
    return moving instanceof Response ? moving : await show(ctx, moving);
  },

  async POST(ctx) {
    const moving = await readMoving(ctx);
    if (moving instanceof Response) return moving;
    const form = await readForm(ctx.req);
    const result = await orRefusal(() => act(ctx, moving, form));
    return result instanceof Refusal
      ? await show(ctx, moving, { form, refusal: result })
      : ctx.redirect(result, 303);
  },
});

/** Gives the address to go on to. */
async function act(ctx: Ctx, moving: Moving, form: Form): Promise<string> {
  const { services } = ctx.state;
  const { staff, order, tickets } = moving;
  const { payment, dueOn, expectedDifference } = form.values;
  const { to, hold } = await readTarget(ctx, moving, form.values.to ?? filledParams(ctx).to ?? "");
  const take = async (asked: SeatRequest): Promise<string> => {
    await holdForMove(services, order, tickets, to, asked, hold);
    return movePath(moving, to.slug);
  };
  return await byIntent(form, {
    suggest: () => take({}),
    seats: async () => take(readSeatRequest(form, (await services.inventory.stockOf(to)).hall)),
    async abandon() {
      if (hold.current) await releaseHold(services, hold.id);
      return `/admin/orders/${order.reference}`;
    },
    async move() {
      if (!hold.current) throw holdExpired();
      const terms = parseInput(moveTermsSchema, {
        waive: payment === "waive",
        payment: payment === "waive" || payment === "settle" ? undefined : payment,
        dueOn: dueOn || (payment === "invoice" ? usualDueOn(payment, [to]) : undefined),
        expectedDifference: Number(expectedDifference),
      });
      const move = { ...terms, holdId: hold.id, tickets: tickets.map(({ id }) => id) };
      return `/admin/orders/${
        (await moveToHold(services, staff, order.id, move)).order.reference
      }?done=moved`;
    },
  })();
}

async function show(ctx: Ctx, moving: Moving, refused?: Refused): Promise<Response> {
  const { t } = ctx.state;
  const { order: { reference }, night, tickets: { length: count } } = moving;
  const { to, step } = filledParams(ctx);
  const target = to ? await readTarget(ctx, moving, to) : undefined;
  const body = !target
    ? await dates(ctx, moving)
    : step === "seats" || !target.hold.current
    ? await map(ctx, moving, target, refused)
    : await confirmation(ctx, moving, target, refused);
  ctx.state.title = t("Move · Order {reference}", { reference });
  return await ctx.render(
    <>
      <PageHead
        title={t("Move {count, plural, one {# ticket} other {# tickets}}", { count })}
        lead={<EventLine events={[night.event]} />}
        back={{ href: `/admin/orders/${reference}`, label: t("Order {reference}", { reference }) }}
      />
      {refused && <Notice tone="danger">{t(problemOf(refused.refusal))}</Notice>}
      {body}
    </>,
    refused && answerTo(refused.refusal),
  );
}

async function dates(ctx: Ctx, moving: Moving): Promise<JSX.Element> {
  const { services } = ctx.state;
  const { staff, order, night: { event }, tickets } = moving;
  return (
    <MoveDates
      dates={await otherDates(services, order, event, tickets, staff.eventIds)}
      others={await otherShows(services.db.sql, order, event, staff.eventIds)}
      count={tickets.length}
      linkTo={(slug, step) => movePath(moving, slug, step)}
    />
  );
}

async function map(
  ctx: Ctx,
  { tickets }: Moving,
  { to, hold }: Target,
  refused?: Refused,
): Promise<JSX.Element> {
  const { services, t } = ctx.state;
  const props = await sellingMap(ctx, to, await services.inventory.stockOf(to), refused);
  const count = tickets.length;
  return (
    <>
      <Notice title={t(nightName(to))}>
        {t("Choose {count, plural, one {# place} other {# places}}.", { count })}
      </Notice>
      <Action fields={{ intent: "seats" }}>
        <StaffMap {...props} mine={hold.current?.placeIds} max={count} />
      </Action>
    </>
  );
}

async function confirmation(
  ctx: Ctx,
  moving: Moving,
  { to, hold }: Target,
  refused?: Refused,
): Promise<JSX.Element> {
  const { services } = ctx.state;
  const { order, night, tickets } = moving;
  const { hall } = await services.inventory.stockOf(to);
  const held = hold.current!;
  return (
    <ConfirmMove
      order={order}
      from={{ event: night.event, places: tickets }}
      to={{ event: to, places: held.placeIds.toSorted((a, b) => a - b).map((id) => hall.place(id)) }}
      plan={planMove(night, tickets, { hold: held, event: to, hall })}
      carriage={await planCarriage(services.db.sql, order, tickets, to)}
      byLink={order.email !== "" && takesLinks(services, [to])}
      mapLink={movePath(moving, to.slug, "seats")}
      typed={refused?.form.values ?? {}}
      errors={refused?.refusal.details.fields ?? {}}
    />
  );
}
