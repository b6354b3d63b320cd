import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { RefundPlan } from "@/lib/refunds/plan_refund.ts";
import { placeLabel } from "@/lib/venues/place_label.ts";
import { Action } from "./Action.tsx";
import { EventLine } from "./EventLine.tsx";
import type { OrderView } from "./order_view.ts";
import { wayOfPaying } from "./wording.ts";

export function ConfirmRefund(
  { plan: { tickets, amount }, order, event, ledger, locale, money }: OrderView & { plan: RefundPlan },
): JSX.Element {
  const back = `/admin/orders/${order.reference}`;
  const ways = [...new Set(ledger.map((entry) => wayOfPaying(entry.provider)))];
  const fields = {
    intent: "refund",
    key: crypto.randomUUID(),
    ticket: tickets.map(({ id }) => id),
    confirmed: amount,
  };
  return (
    <>
      <PageHead
        title={`Refund ${money(amount)}?`}
        lead={<EventLine event={event} locale={locale} />}
        back={{ href: back, label: `Order ${order.reference}` }}
      />
      <Action fields={fields} class="form card">
        {amount > 0 && (
          <p>
            {money(amount)} goes back to {order.name || "the buyer"} the way it came:{" "}
            {ways.join(" or ").toLowerCase()}. This cannot be undone.
          </p>
        )}
        <p>
          {tickets.length > 0
            ? "These tickets stop working, and go back on sale:"
            : "The tickets stay valid."}
        </p>
        {tickets.length > 0 && (
          <ul class="divided">{tickets.map((ticket) => <li key={ticket.id}>{placeLabel(ticket)}</li>)}</ul>
        )}
        {tickets.some((ticket) => ticket.admittedAt) && (
          <Notice tone="warning">Somebody has already been let in with one of these tickets.</Notice>
        )}
        {tickets.some((ticket) => ticket.holderKey) && (
          <Notice tone="warning">
            One of these was transferred. The money goes to the buyer, not to its holder.
          </Notice>
        )}
        <div class="actions">
          <button type="submit" class="button danger primary">Refund {money(amount)}</button>
          <a class="button quiet" href={back}>Do not refund</a>
        </div>
      </Action>
    </>
  );
}
