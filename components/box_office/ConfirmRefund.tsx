import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { ExtraList } from "@/components/extras/ExtraList.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { buysCards } from "@/lib/gift_cards/purchases.ts";
import { list } from "@/lib/i18n/message.ts";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { ELSEWHERE } from "@/lib/ledger/payment.ts";
import { sharesOf } from "@/lib/ledger/balances.ts";
import { lineId } from "@/lib/orders/extra_lines.ts";
import { ofEvents, validTickets } from "@/lib/orders/order.ts";
import type { RefundPlan } from "@/lib/refunds/plan_refund.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { Action } from "./Action.tsx";
import { EventLine } from "./EventLine.tsx";
import type { OrderView } from "./order_view.ts";
import { wayInASentence } from "./wording.ts";

export function ConfirmRefund(
  { plan: { tickets, extras, amount, eventId, discountLost = 0 }, order, events, money }: OrderView & {
    plan: RefundPlan;
  },
): JSX.Element {
  const t = useWords();
  const back = `/admin/orders/${order.reference}`;
  const named = [...tickets, ...extras].map((each) => each.eventId);
  const nights = events.filter(({ id }) => named.length > 0 ? named.includes(id) : id === (eventId ?? id));
  const shares = ofEvents(sharesOf(order), [...named, ...nights.map(({ id }) => id)]);
  const ways = list([...new Set(shares.map((share) => share.method))].map(wayInASentence), "or");
  const imported = shares.some(({ method }) => method === ELSEWHERE);
  const fields = {
    intent: "refund",
    key: crypto.randomUUID(),
    ticket: tickets.map(({ id }) => id),
    line: extras.map((line) => lineId(order, line)),
    confirmed: amount,
    event: eventId ?? [],
  };
  return (
    <>
      <PageHead
        title={t("Refund {amount}?", { amount: money(amount) })}
        lead={<EventLine events={nights} />}
        back={{ href: back, label: t("Order {reference}", { reference: order.reference }) }}
      />
      <Action fields={fields} class="form card">
        {amount > 0 && imported && (
          <p>
            {t(
              "Staff hand back what was paid before the import. {amount} goes back in all. This cannot be undone.",
              { amount: money(amount) },
            )}
          </p>
        )}
        {amount > 0 && !imported && (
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
        {tickets.length > 0
          ? <p>{t("These tickets stop working, and go back on sale:")}</p>
          : validTickets(order).length > 0 && <p>{t("The tickets stay valid.")}</p>}
        {tickets.length > 0 && nights.map((event) => (
          <div key={event.id} class="stack-small">
            {nights.length > 1 && <strong>{t(nightName(event))}</strong>}
            <ul class="divided">
              {ofEvents(tickets, [event.id]).map((ticket) => <li key={ticket.id}>{t(placeName(ticket))}</li>)}
            </ul>
          </div>
        ))}
        <ExtraList lead={t("These are refunded, and taken off the order:")} lines={extras} />
        {tickets.some((ticket) => ticket.admittedAt) && (
          <Notice tone="warning">{t("Somebody has already been let in with one of these tickets.")}</Notice>
        )}
        {tickets.some((ticket) => ticket.holderKey) && (
          <Notice tone="warning">
            {t("One of these was transferred. The money goes to the buyer, not to its holder.")}
          </Notice>
        )}
        {discountLost > 0 && (
          <Notice tone="warning">
            {t("The tickets that stay lose {amount} of an offer's discount. That is allowed for here.", {
              amount: money(discountLost),
            })}
          </Notice>
        )}
        {amount > 0 && !buysCards(order) && shares.some(({ method }) => method !== GIFT_CARD) && (
          <Checkbox
            name="asCredit"
            label={t("The buyer has agreed to a gift card in place of the money")}
            hint={t("Its code is on the order's page, and you can print it from here.")}
          />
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
