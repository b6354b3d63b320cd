import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { MoneyEvent } from "@/lib/box_office/order_file.ts";
import { paymentsOf, totalOf } from "@/lib/ledger/balances.ts";
import { NO_EVENT } from "@/lib/ledger/line.ts";
import { extrasText } from "@/lib/orders/extra_lines.ts";
import { ofEvents } from "@/lib/orders/order.ts";
import { describeActor } from "@/lib/staff/audit_wording/acts.ts";
import type { OrderView } from "./order_view.ts";
import { RefundForms } from "./RefundForms.tsx";
import { ENTRY_KINDS, refundFailure, wayOfPaying } from "./wording.ts";

export function MoneyHistory(view: OrderView): JSX.Element {
  const t = useWords();
  const { order, history, refunds, money } = view;
  const payments = paymentsOf(order);
  // Which seats of one night a deposit pays for is of no use to the clerk.
  const acts = history.filter(({ kind }) => kind !== "moved" || order.eventIds.length > 1 || !order.whole);
  const onItsWay = totalOf(refunds.filter(({ status }) => status === "queued" || status === "sent"));
  return (
    <section class="stack" aria-labelledby="money-title">
      <h2 id="money-title">{t("Money")}</h2>
      {payments.length > 0 && (
        <ul class="plain-list" aria-label={t("Payments")}>
          {payments.map(({ method, amount }, index) => (
            <li key={index}>
              {t("{way}: {amount} paid", { way: wayOfPaying(method), amount: money(amount) })}
            </li>
          ))}
        </ul>
      )}
      {acts.length === 0
        ? <p class="muted">{t("No money has moved.")}</p>
        : (
          <ScrollTable label={t("Money history")}>
            <thead>
              <tr>
                <th scope="col">{t("What")}</th>
                <th scope="col">{t("When and who")}</th>
                <th scope="col" class="number">{t("Amount")}</th>
              </tr>
            </thead>
            <tbody>{acts.map((act, index) => <HistoryLine key={index} {...view} act={act} />)}</tbody>
            <tfoot>
              <tr>
                <th scope="row" colSpan={2}>{t("In all")}</th>
                <td class="number">{money(totalOf(order.entries))}</td>
              </tr>
            </tfoot>
          </ScrollTable>
        )}
      {onItsWay > 0 && (
        <p class="muted">
          {t("{amount} is on its way back through the payment provider.", { amount: money(onItsWay) })}
        </p>
      )}
      {refunds.map(({ id, status, amount, failure }) =>
        status === "failed" && failure && (
          <p key={id} class="muted">
            {t("A refund of {amount} failed: {reason}", {
              amount: money(amount),
              reason: refundFailure(failure),
            })}
          </p>
        )
      )}
      <RefundForms {...view} />
    </section>
  );
}

function HistoryLine({ act, order, events, money, time }: OrderView & { act: MoneyEvent }): JSX.Element {
  const t = useWords();
  const event = events.length > 1 && events.find(({ id }) => id === act.eventId);
  // These make money due to the buyer, and move none, so they stay out of the column that adds up.
  const onlyDue = act.kind === "refund_due" || act.kind === "correction";
  const inside = act.kind === "moved" || act.kind === "kept";
  return (
    <tr>
      <td>
        {t(ENTRY_KINDS[act.kind])}
        {onlyDue && (
          <p class="muted small">{t("{amount} to go back", { amount: money(Math.abs(act.amount)) })}</p>
        )}
        {inside && <p class="muted small">{money(Math.abs(act.amount))}</p>}
        <p class="muted small">{t(wayOfPaying(act.method))}</p>
        {event && <p class="muted small">{t(nightName(event))}</p>}
        {act.eventId === NO_EVENT && (
          <p class="muted small">{extrasText(t, ofEvents(order.lines, [NO_EVENT]))}</p>
        )}
      </td>
      <td>
        {time(act.createdAt, act.eventId)}
        <p class="muted small">{act.actor && t.show(describeActor(act.actor))}</p>
      </td>
      <td class="number nowrap">{!onlyDue && !inside && money(act.amount)}</td>
    </tr>
  );
}
