import type { JSX } from "preact";
import { OrderDocuments } from "@/components/documents/OrderDocuments.tsx";
import { OrderCardLinks } from "@/components/gift_cards/OrderCardLinks.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { movable } from "@/lib/box_office/plan_move.ts";
import { buyersTickets, isUnpaid } from "@/lib/orders/order.ts";
import { passesOf } from "@/lib/orders/season_passes.ts";
import { BuyerCard } from "./BuyerCard.tsx";
import { EventLine } from "./EventLine.tsx";
import { MoneyHistory } from "./MoneyHistory.tsx";
import type { OrderView } from "./order_view.ts";
import { OrderExtras } from "./OrderExtras.tsx";
import { OrderTasks } from "./OrderTasks.tsx";
import { OrderTickets } from "./OrderTickets.tsx";
import { Waivers } from "./Waivers.tsx";

const DONE = new Map([
  ["booked", msg("The booking is made, and its seats are reserved.")],
  ["terms", msg("The booking's terms are saved.")],
  ["issue", msg("The tickets are valid. The booking stays listed until it is paid.")],
  ["drop", msg("The seats are dropped, and back on sale.")],
  ["drop_extras", msg("That is taken off the booking.")],
  ["moved", msg("The tickets have moved to this new order, and the old ones no longer work.")],
  ["correct", msg("The buyer's details are saved. Send the tickets again if the address was wrong.")],
  ["resend", msg("The mail is on its way.")],
  ["refund", msg("The refund is recorded.")],
  ["mark_paid", msg("The order is paid, and its tickets are valid.")],
  ["gift_card", msg("The payment is recorded.")],
  ["gift_card_sold", msg("The gift card is sold. Print it for the buyer.")],
  ["cancel", msg("The order is cancelled, and its seats are back on sale.")],
  ["cancel_part", msg("This part of the order is cancelled, and its seats are back on sale.")],
  ["handed_back", msg("The money is recorded as handed back.")],
  ["pay_owed", msg("The money that was owed is recorded as returned.")],
  ["reseat", msg("The seats are changed, and the old tickets no longer work. Print the new ones.")],
]);

const DEPOSIT_PAID = msg("The payment is recorded.");
const PART_PAID = msg("The payment is recorded. The tickets become valid once the whole order is paid.");

/** Those fields show their own errors. */
const FIELDS = ["name", "email", "phone", "note", "amount", "dueOn", "payment", "keep"];

export function OrderPage({ done, ...view }: OrderView & { done: string | null }): JSX.Element {
  const t = useWords();
  const { order, events, refusal } = view;
  const [[field, problem] = ["", refusal?.text]] = Object.entries(refusal?.details.fields ?? {});
  const partPaid = order.issuedAt ? DEPOSIT_PAID : PART_PAID;
  const news = !refusal && (done === "mark_paid" && isUnpaid(order) ? partPaid : DONE.get(done ?? ""));
  const seasons = [...new Set(passesOf(order).map(({ title }) => title))];
  return (
    <>
      <PageHead
        title={t("Order {reference}", { reference: order.reference })}
        lead={
          <>
            {seasons.map((title) => `${t("{title} (season ticket)", { title })} · `)}
            <EventLine events={events} />
          </>
        }
        back={{ href: "/admin/orders", label: t("Orders") }}
      >
        {buyersTickets(order).some((ticket) => ticket.status === "valid") && (
          <a class="button primary" href={`/admin/orders/${order.reference}/print`}>{t("Print tickets")}</a>
        )}
        {events.length === 1 && movable(order).length > 0 && (
          <a class="button" href={`/admin/orders/${order.reference}/move`}>{t("Move to another night")}</a>
        )}
        {order.method === "invoice" && order.whole && (
          <a class="button" href={`/orders/${order.id}/invoice.pdf`}>{t("Invoice")}</a>
        )}
        {order.paidAt !== null && order.channel !== "import" && (
          <a class="button" href={`/orders/${order.id}/receipt.pdf`}>{t("Receipt")}</a>
        )}
      </PageHead>
      {news && <Notice tone="success">{t(news)}</Notice>}
      {refusal && (
        <Notice tone="danger">
          {FIELDS.includes(field) || field.startsWith("billing.")
            ? t("That did not work. See the note below.")
            : t(problem ?? refusal.text)}
        </Notice>
      )}
      {!order.whole && (
        <Notice>{t("This order is for other events too. You see only the part for yours.")}</Notice>
      )}
      <OrderTasks {...view} />
      <div class="two-column">
        <div class="stack-large">
          {events.map((event) => <OrderTickets key={event.id} {...view} event={event} />)}
          <OrderExtras {...view} />
          {view.giftCards && <OrderCardLinks orderId={order.id} {...view.giftCards} />}
          <Waivers {...view} />
          <MoneyHistory {...view} />
          <OrderDocuments {...view} />
        </div>
        <BuyerCard {...view} />
      </div>
    </>
  );
}
