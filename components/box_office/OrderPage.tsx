import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { buyersTickets } from "@/lib/orders/order.ts";
import { BuyerCard } from "./BuyerCard.tsx";
import { EventLine } from "./EventLine.tsx";
import { MoneyHistory } from "./MoneyHistory.tsx";
import type { OrderView } from "./order_view.ts";
import { OrderTasks } from "./OrderTasks.tsx";
import { OrderTickets } from "./OrderTickets.tsx";

const DONE = new Map([
  ["correct", "The buyer's details are saved. Send the tickets again if the address was wrong."],
  ["resend", "The mail is on its way."],
  ["refund", "The refund is recorded."],
  ["mark_paid", "The order is paid, and its tickets are valid."],
  ["cancel", "The order is cancelled, and its seats are back on sale."],
  ["handed_back", "The money is recorded as handed back."],
  ["pay_owed", "The money that was owed is recorded as returned."],
  ["reseat", "The seats are changed, and the old tickets no longer work. Print the new ones."],
]);

/** Those fields show their own errors. */
const FIELDS = ["name", "email", "amount"];

export function OrderPage({ done, ...view }: OrderView & { done: string | null }): JSX.Element {
  const { order, event, refusal, locale } = view;
  const [[field, problem] = ["", refusal?.message]] = Object.entries(refusal?.details.fields ?? {});
  const news = !refusal && DONE.get(done ?? "");
  return (
    <>
      <PageHead
        title={`Order ${order.reference}`}
        lead={<EventLine event={event} locale={locale} />}
        back={{ href: "/admin/orders", label: "Orders" }}
      >
        {buyersTickets(order).some((ticket) => ticket.status === "valid") && (
          <a class="button primary" href={`/admin/orders/${order.reference}/print`}>Print tickets</a>
        )}
        {order.receiptNumber !== null && (
          <a class="button" href={`/orders/${order.id}/receipt.pdf`}>Receipt</a>
        )}
      </PageHead>
      {news && <Notice tone="success">{news}</Notice>}
      {refusal && (
        <Notice tone="danger">
          {FIELDS.includes(field) ? "That did not work. See the note below." : problem}
        </Notice>
      )}
      <OrderTasks {...view} />
      <div class="two-column">
        <div class="stack-large">
          <OrderTickets {...view} />
          <MoneyHistory {...view} />
        </div>
        <BuyerCard {...view} />
      </div>
    </>
  );
}
