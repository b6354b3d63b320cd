import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { list } from "@/lib/i18n/message.ts";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { RefundPlan } from "@/lib/refunds/plan_refund.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { Action } from "./Action.tsx";
import { EventLine } from "./EventLine.tsx";
import type { OrderView } from "./order_view.ts";
import { wayInASentence } from "./wording.ts";

export function ConfirmRefund(
  { plan: { tickets, amount }, order, event, ledger, money }: OrderView & { plan: RefundPlan },
): JSX.Element {
  const t = useWords();
  const back = `/admin/orders/${order.reference}`;
  const ways = list([...new Set(ledger.map((entry) => entry.provider))].map(wayInASentence), "or");
  const fields = {
    intent: "refund",
    key: crypto.randomUUID(),
    ticket: tickets.map(({ id }) => id),
    confirmed: amount,
  };
  return (
    <>
      <PageHead
        title={t("Refund {amount}?", { amount: money(amount) })}
        lead={<EventLine event={event} />}
        back={{ href: back, label: t("Order {reference}", { reference: order.reference }) }}
      />
      <Action fields={fields} class="form card">
        {amount > 0 && (
          <p>
            {order.name
              ? t("{amount} goes back to {name} the way it came: {ways}. This cannot be undone.", {
                amount: money(amount),
                name: order.name,
                ways,
              })
              : t("{amount} goes back to the buyer the way it came: {ways}. This cannot be undone.", {
                amount: money(amount),
                ways,
              })}
          </p>
        )}
        <p>
          {tickets.length > 0
            ? t("These tickets stop working, and go back on sale:")
            : t("The tickets stay valid.")}
        </p>
        {tickets.length > 0 && (
          <ul class="divided">{tickets.map((ticket) => <li key={ticket.id}>{t(placeName(ticket))}</li>)}</ul>
        )}
        {tickets.some((ticket) => ticket.admittedAt) && (
          <Notice tone="warning">{t("Somebody has already been let in with one of these tickets.")}</Notice>
        )}
        {tickets.some((ticket) => ticket.holderKey) && (
          <Notice tone="warning">
            {t("One of these was transferred. The money goes to the buyer, not to its holder.")}
          </Notice>
        )}
        <div class="actions">
          <button type="submit" class="button danger primary">
            {t("Refund {amount}", { amount: money(amount) })}
          </button>
          <a class="button quiet" href={back}>{t("Do not refund")}</a>
        </div>
      </Action>
    </>
  );
}
