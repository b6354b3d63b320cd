import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ActionButton } from "@/components/system/ActionButton.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { list, msg, type Value } from "@/lib/i18n/message.ts";
import { paymentsOf } from "@/lib/ledger/balances.ts";
import { keptOf } from "@/lib/ledger/deposits.ts";
import type { Billing } from "@/lib/orders/booking.ts";
import { droppedOf, type Order } from "@/lib/orders/order.ts";
import { dialLink } from "@/lib/orders/phone.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { Action } from "./Action.tsx";
import { BuyerFields } from "./BuyerFields.tsx";
import type { OrderView } from "./order_view.ts";
import { OrderBadges } from "./OrderBadges.tsx";
import { OrderDetailFields } from "./OrderDetailFields.tsx";
import { wayOfPaying } from "./wording.ts";

export function BuyerCard(view: OrderView): JSX.Element {
  const t = useWords();
  const { order, promoCodes, exchanges, mayErase, typed, refusal, money, time } = view;
  const correcting = typed.intent === "correct";
  // After a conflict the card shows the other person's change, and saving again overrides it knowingly.
  const version = correcting && refusal?.code !== "stale_version"
    ? typed.version ?? order.version
    : order.version;
  const errors = correcting && refusal?.details.fields || {};
  const when = time(order.createdAt);
  const facts: [string, ComponentChildren][] = [
    [t("Name"), order.name || t("None")],
    [t("Email"), order.email || t("None")],
    [t("Phone"), order.phone && <a key="phone" href={dialLink(order.phone)}>{order.phone}</a>],
    [
      t("Invoice to"),
      order.billing && <span key="billing" class="keep-lines">{billingLines(order.billing)}</span>,
    ],
    [t("Note"), order.note && <span key="note" class="keep-lines">{order.note}</span>],
    typeof order.importedAs === "string" ? [t("Imported"), when] : [
      t("Ordered"),
      order.channel === "web" ? t("{when}, online", { when }) : t("{when}, at the box office", { when }),
    ],
    [t("Old order number"), order.importedAs],
    [t("Payment"), t.show(paidHow(order))],
    [t("Promo code"), promoCodes.join(", ")],
    [order.whole ? t("Total") : t("Total for your events"), money(order.total)],
    [t("Seats taken off"), droppedOf(order) > 0 && money(-droppedOf(order))],
    [t("Total now"), droppedOf(order) > 0 && money(order.total - droppedOf(order))],
    [t("Kept by the venue"), keptOf(order) > 0 && money(keptOf(order))],
    [t("Refunded"), order.refunded > 0 && money(order.refunded)],
  ];
  return (
    <section class="card stack" aria-labelledby="buyer-title">
      <div class="spread">
        <h2 id="buyer-title">{t("Buyer")}</h2>
        <OrderBadges order={order} />
      </div>
      <dl class="key-values">
        {facts.flatMap(([name, value]) =>
          value ? [<dt key={name}>{name}</dt>, <dd key={`${name} is`}>{value}</dd>] : []
        )}
      </dl>
      {view.accessNeeds && (
        <Notice tone="warning" title={t("Access needs")}>
          <span class="keep-lines">{view.accessNeeds}</span>
        </Notice>
      )}
      {view.customerId && <a href={`/admin/customers/${view.customerId}`}>{t("Customer record")}</a>}
      {exchanges.map(({ reference, earlier }) => (
        <a key={reference} href={`/admin/orders/${reference}`}>
          {earlier
            ? t("Exchanged from order {reference}", { reference })
            : t("Exchanged for order {reference}", { reference })}
        </a>
      ))}
      {order.email && (
        <ActionButton fields={{ intent: "resend", key: crypto.randomUUID() }} class="">
          {t("Resend by email")}
        </ActionButton>
      )}
      {order.whole && (
        <details class="disclosure" open={correcting}>
          <summary>{t("Correct details or note")}</summary>
          <Action fields={{ intent: "correct", version }} class="stack">
            <BuyerFields values={correcting ? typed : order} errors={errors} />
            <OrderDetailFields order={order} typed={correcting ? typed : undefined} errors={errors} />
            <div class="actions">
              <button type="submit" class="button">{t("Save")}</button>
            </div>
          </Action>
        </details>
      )}
      {mayErase && (order.name || order.email || order.phone || order.note || order.billing) && (
        <a href={`/admin/orders/erase?order=${order.reference}`}>{t("Erase this buyer's personal data")}</a>
      )}
      {order.tickets.filter((ticket) => ticket.holderKey && ticket.status === "valid").map((ticket) => (
        <Holder key={ticket.id} ticket={ticket} reference={order.reference} />
      ))}
    </section>
  );
}

/** The ways in which it was paid, or until then is to be. */
function paidHow(order: Order): Value {
  const ways = new Set(paymentsOf(order).map(({ method }) => method));
  if (order.status !== "pending" && ways.size > 0) return list([...ways].map(wayOfPaying));
  return order.method === "offline" ? msg("Pay later") : wayOfPaying(order.method);
}

function billingLines({ organisation, address, taxNumber }: Billing): string {
  return [organisation, address, taxNumber].filter(Boolean).join("\n");
}

function Holder({ ticket, reference }: { ticket: Ticket; reference: string }): JSX.Element {
  const t = useWords();
  return (
    <div class="stack-small">
      <h3>{t("Holder of {place}", { place: shortPlaceLabel(ticket) })}</h3>
      <p>{[ticket.holderName, ticket.holderEmail].filter(Boolean).join(", ") || t("No name")}</p>
      <div class="actions">
        <a class="button small" href={`/admin/orders/${reference}/print?ticket=${ticket.id}`}>
          {t("Print for the holder")}
        </a>
        {ticket.holderEmail && (
          <ActionButton fields={{ intent: "resend", ticket: ticket.id, key: crypto.randomUUID() }}>
            {t("Resend to the holder")}
          </ActionButton>
        )}
      </div>
    </div>
  );
}
