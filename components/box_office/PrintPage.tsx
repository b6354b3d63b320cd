import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { TicketCard } from "@/components/tickets/TicketCard.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import PrintButton from "@/islands/PrintButton.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { TestNotice } from "./TestNotice.tsx";
import { wayOfPaying } from "./wording.ts";

interface PrintPageProps {
  order: Order;
  tickets: { event: Event; ticket: Ticket; code: string }[];
  pdfHref: string;
  /** Set straight after a sale at the counter. `slug` is the event that the next sale starts with. */
  sale?: { cashReceived: number | null; slug: string };
}

export function PrintPage({ order, tickets, pdfHref, sale }: PrintPageProps): JSX.Element {
  const t = useWords();
  const { reference, testMode } = order;
  const orderHref = `/admin/orders/${reference}`;
  const nextHref = `/admin/box-office/${sale?.slug}?last=${reference}`;
  return (
    <>
      <div class="stack no-print">
        <PageHead
          title={sale
            ? t("Sold: {count, plural, one {# ticket} other {# tickets}}", { count: tickets.length })
            : t("Print tickets")}
          back={{ href: orderHref, label: t("Order {reference}", { reference }) }}
        />
        <TestNotice testMode={testMode} />
        {sale && <Till order={order} cashReceived={sale.cashReceived} />}
        {tickets.length === 0
          ? (
            <EmptyState title={t("Nothing to print")} action={{ href: orderHref, label: t("See the order") }}>
              {t("Its buyer has no valid tickets.")}
            </EmptyState>
          )
          : (
            <div class="actions">
              {sale
                ? <PrintButton label={t("Print and start the next sale")} nextHref={nextHref} />
                : <PrintButton label={t("Print")} />}
              {sale && <a class="button" href={nextHref}>{t("Next sale")}</a>}
              <a class="button" href={pdfHref} target="_blank" rel="noopener">{t("Open the PDF")}</a>
            </div>
          )}
      </div>
      <h2 class="visually-hidden">{t("Tickets")}</h2>
      {tickets.map(({ event, ticket, code }) => (
        <TicketCard key={ticket.id} {...{ event, ticket, code, testMode }} caption={reference} />
      ))}
    </>
  );
}

function Till(
  { order, cashReceived }: { order: Order; cashReceived: number | null },
): JSX.Element {
  const t = useWords();
  const money = (amount: number): string => t.money(amount, order.currency);
  const givesChange = order.method === "cash" && cashReceived !== null && cashReceived >= order.total;
  return (
    <div class="card stack-small" role="status">
      <p class="eyebrow">{givesChange ? t("Change to give") : t(wayOfPaying(order.method))}</p>
      <p class="big-number">{money(givesChange ? cashReceived - order.total : order.total)}</p>
      {givesChange && (
        <p class="muted">
          {t("{received} received for a total of {total}.", {
            received: money(cashReceived),
            total: money(order.total),
          })}
        </p>
      )}
    </div>
  );
}
