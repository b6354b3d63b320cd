import { ConfirmDrop } from "@/components/box_office/ConfirmDrop.tsx";
import { ConfirmRefund } from "@/components/box_office/ConfirmRefund.tsx";
import type { OrderView } from "@/components/box_office/order_view.ts";
import { OrderPage } from "@/components/box_office/OrderPage.tsx";
import { GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { cardNumbersOf, cardsOfOrder } from "@/lib/gift_cards/read_cards.ts";
import { getCardSales } from "@/lib/gift_cards/sales.ts";
import { msg } from "@/lib/i18n/message.ts";
import { chooseTickets, eventIdOfTickets } from "@/lib/orders/named_tickets.ts";
import { clearFlag, correctionSchema, correctOrder } from "@/lib/box_office/correct_order.ts";
import { changeTerms, termsChangeSchema } from "@/lib/box_office/change_terms.ts";
import { dropSchema, dropSeats, planDrop } from "@/lib/box_office/drop_seats.ts";
import { issueTickets } from "@/lib/box_office/issue_unpaid.ts";
import { getOrderFile } from "@/lib/box_office/order_file.ts";
import {
  planAmountRefund,
  planTicketRefund,
  refundAsConfirmed,
  type RefundPlan,
} from "@/lib/refunds/plan_refund.ts";
import { resend, resendSchema } from "@/lib/box_office/resend.ts";

import { cancellationQuery, cancelUnpaid, markPaid, markPaidSchema } from "@/lib/box_office/mark_paid.ts";
import { handBackSchema, markHandedBack, payOwed, repaymentSchema } from "@/lib/refunds/refund.ts";
import { ofEvents, validTickets } from "@/lib/orders/order.ts";
import { PAY_LATER } from "@/lib/payments/choices.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { customerOfOrder } from "@/lib/customers/customer_file.ts";
import { sellerTimeZone } from "@/lib/staff/seller_time_zone.ts";
import { mayUnconfined } from "@/lib/staff/staff.ts";
import { readForm } from "@/web/http/body.ts";
import { type OrderAtCounter, orderAtCounter, typedAmount } from "@/web/admin/counter.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent, EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  GET: async (ctx) => show(ctx, await viewOf(ctx, await orderAtCounter(ctx), EMPTY_FORM)),

  async POST(ctx) {
    const found = await orderAtCounter(ctx);
    const { staff, order: { id: orderId } } = found;
    const { services } = ctx.state;
    const form = await readForm(ctx.req);
    const values = { ...form.values };
    const view = await viewOf(ctx, found, EMPTY_FORM);
    const { order } = view;
    const path = `/admin/orders/${order.reference}`;
    const ticketIds = form.all("ticket");
    const lineIds = form.all("line");
    const chosenLines = (): string[] => {
      if (lineIds.length === 0) throw invalidField("lines", msg("Choose at least one item."));
      return lineIds;
    };
    const eventId = values.event ? Number(values.event) : undefined;
    const version = Number(values.version);
    const amount = (): number | undefined => typedAmount(values, "amount", order.currency);
    const cancel = (): Promise<void> =>
      cancelUnpaid(services, staff, orderId, parseInput(cancellationQuery, values));
    const confirm = (plan: RefundPlan): Promise<Response> =>
      ctx.render(<ConfirmRefund {...view} plan={plan} />);
    const goWithTickets = (page: string): Response => {
      const tickets = chooseTickets(order, ticketIds);
      const seats = tickets.map((ticket) => ticket.placeId).join("-");
      return ctx.redirect(`${path}/${page}?from=${seats}&event=${eventIdOfTickets(tickets)}`, 303);
    };

    const result = await orRefusal(byIntent<() => unknown>(form, {
      correct: () =>
        correctOrder(
          services,
          staff,
          orderId,
          parseInput(correctionSchema, { ...values, billing: typedBilling(values), version }),
        ),
      resend: () => resend(services, staff, orderId, parseInput(resendSchema, values), values.key),
      reseat: () => goWithTickets("reseat"),
      move: () => goWithTickets("move"),
      terms: () =>
        changeTerms(
          services,
          staff,
          orderId,
          parseInput(termsChangeSchema, {
            ...values,
            keep: !values.release,
            keepDeposit: !!values.keepDeposit,
            version,
          }),
        ),
      issue: () => issueTickets(services, staff, orderId),
      review_drop: async () =>
        ctx.render(<ConfirmDrop {...view} plan={await planDrop(services.db.sql, order, ticketIds)} />),
      drop: () =>
        dropSeats(services, staff, orderId, parseInput(dropSchema, { tickets: ticketIds }), values.key),
      review_tickets: async () => confirm(await planTicketRefund(services.db.sql, order, ticketIds)),
      review_extras: async () => confirm(await planTicketRefund(services.db.sql, order, [], chosenLines())),
      drop_extras: () =>
        dropSeats(services, staff, orderId, parseInput(dropSchema, { lines: chosenLines() })),
      review_all: async () => {
        const tickets = ofEvents(validTickets(order), eventId === undefined ? order.eventIds : [eventId]);
        return confirm(await planTicketRefund(services.db.sql, order, tickets.map(({ id }) => id)));
      },
      review_amount: () =>
        confirm(
          planAmountRefund(order, amount() ?? 0, eventId),
        ),
      refund: () =>
        refundAsConfirmed(services, staff, order, {
          ticketIds,
          lineIds,
          amount: Number(values.confirmed),
          eventId,
          key: values.key ?? "",
          asCredit: !!values.asCredit,
        }),
      async mark_paid() {
        const input = parseInput(markPaidSchema, { ...values, amount: amount() });
        const { status } = await markPaid(services, staff, orderId, input, values.key);
        // Somebody who pays on collection is standing at the counter.
        const collecting = order.method === "collection" && input.method !== PAY_LATER;
        if (collecting && status === "paid") return ctx.redirect(`${path}/print`, 303);
      },
      gift_card: () =>
        markPaid(
          services,
          staff,
          orderId,
          parseInput(markPaidSchema, { method: GIFT_CARD, giftCard: values.giftCard }),
          values.key,
        ),
      cancel,
      cancel_part: cancel,
      handed_back: () => {
        const { refund, method } = parseInput(handBackSchema, values);
        return markHandedBack(services, staff, orderId, refund, method);
      },
      pay_owed: () => payOwed(services, staff, orderId, parseInput(repaymentSchema, values).how),
      clear_flag: () => clearFlag(services.db, staff, orderId, values.flag ?? ""),
    }));
    if (result instanceof Refusal) {
      return await show(ctx, await viewOf(ctx, found, { values, refusal: result }));
    }
    return result instanceof Response ? result : ctx.redirect(`${path}?done=${values.intent}`, 303);
  },
});

/** Undefined for a form that has no such fields. */
function typedBilling({ organisation, address, taxNumber }: Record<string, string>): object | undefined {
  return organisation === undefined ? undefined : { organisation, address, taxNumber };
}

async function viewOf(
  ctx: Ctx,
  { staff, events, order }: OrderAtCounter,
  { values, refusal }: FormState,
): Promise<OrderView> {
  const { services: { db }, t } = ctx.state;
  const file = await getOrderFile(db, order.id);
  ctx.state.title = t("Order {reference}", { reference: file.order.reference });
  const timeZone = events[0]?.timeZone ?? await sellerTimeZone(db);
  return {
    ...file,
    events,
    customerId: staff.eventIds || order.testMode ? undefined : await customerOfOrder(db, file.order.id),
    giftCards: (await getCardSales(ctx.state.services)).inUse
      ? {
        own: await cardsOfOrder(db.sql, order.id),
        numbers: staff.eventIds ? [] : await cardNumbersOf(db.sql, order.id),
      }
      : undefined,
    mayErase: mayUnconfined(staff, "manager"),
    typed: values,
    refusal,
    money: (amount) => t.money(amount, file.order.currency),
    time: (at, eventId) => t.time(at, events.find(({ id }) => id === eventId)?.timeZone ?? timeZone, "short"),
  };
}

function show(ctx: Ctx, view: OrderView): Promise<Response> {
  return ctx.render(
    <OrderPage {...view} done={ctx.url.searchParams.get("done")} />,
    view.refusal && answerTo(view.refusal),
  );
}
