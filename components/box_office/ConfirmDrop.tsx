import type { JSX } from "preact";
import { ExtraList } from "@/components/extras/ExtraList.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { DropPlan } from "@/lib/box_office/drop_seats.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { Action } from "./Action.tsx";
import { EventLine } from "./EventLine.tsx";
import type { OrderView } from "./order_view.ts";

export function ConfirmDrop(
  { plan: { tickets, extras, amount, discountLost, due, excess }, order, events, money }: OrderView & {
    plan: DropPlan;
  },
): JSX.Element {
  const t = useWords();
  const back = `/admin/orders/${order.reference}`;
  const count = tickets.length;
  const fields = { intent: "drop", key: crypto.randomUUID(), ticket: tickets.map(({ id }) => id) };
  return (
    <>
      <PageHead
        title={t("Drop {count, plural, one {# seat} other {# seats}}?", { count })}
        lead={<EventLine events={events.filter(({ id }) => tickets.some(({ eventId }) => eventId === id))} />}
        back={{ href: back, label: t("Order {reference}", { reference: order.reference }) }}
      />
      <Action fields={fields} class="form card">
        <p>{t("These go back on sale, and the booking costs {amount} less:", { amount: money(amount) })}</p>
        <ul class="divided">
          {tickets.map((ticket) => (
            <li key={ticket.id}>{t(placeName(ticket))}{ticket.priceName && ` (${ticket.priceName})`}</li>
          ))}
        </ul>
        <ExtraList lead={t("These go with them:")} lines={extras} />
        <p>
          <strong>
            {due > 0
              ? t("{amount} is then left to pay.", { amount: money(due) })
              : excess > 0
              ? t("The booking is then paid, and {amount} goes back to the buyer.", { amount: money(excess) })
              : t("The booking is then paid.")}
          </strong>
        </p>
        {discountLost > 0 && (
          <Notice tone="warning">
            {t("The tickets that stay lose {amount} of an offer's discount. That is allowed for here.", {
              amount: money(discountLost),
            })}
          </Notice>
        )}
        <div class="actions">
          <button type="submit" class="button danger primary">
            {t("Drop {count, plural, one {# seat} other {# seats}}", { count })}
          </button>
          <a class="button quiet" href={back}>{t("Keep them")}</a>
        </div>
      </Action>
    </>
  );
}
