import type { JSX } from "preact";
import { TicketCard } from "@/components/tickets/TicketCard.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import PrintButton from "@/islands/PrintButton.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Order } from "@/lib/orders/order.ts";
import { counted } from "@/lib/platform/counted.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { TestNotice } from "./TestNotice.tsx";
import { wayOfPaying } from "./wording.ts";

interface PrintPageProps {
  event: Event;
  order: Order;
  tickets: { ticket: Ticket; code: string }[];
  pdfHref: string;
  /** Set straight after a sale at the counter. */
  sale?: { cashReceived: number | null };
  locale: string;
}

export function PrintPage({ event, order, tickets, pdfHref, sale, locale }: PrintPageProps): JSX.Element {
  const { reference, testMode } = order;
  const orderHref = `/admin/orders/${reference}`;
  const nextHref = `/admin/box-office/${event.slug}?last=${reference}`;
  return (
    <>
      <div class="stack no-print">
        <PageHead
          title={sale ? `Sold: ${counted(tickets.length, "ticket")}` : "Print tickets"}
          back={{ href: orderHref, label: `Order ${reference}` }}
        />
        <TestNotice testMode={testMode} />
        {sale && <Till order={order} cashReceived={sale.cashReceived} locale={locale} />}
        {tickets.length === 0
          ? (
            <EmptyState title="Nothing to print" action={{ href: orderHref, label: "See the order" }}>
              Its buyer has no valid tickets.
            </EmptyState>
          )
          : (
            <div class="actions">
              {sale
                ? <PrintButton label="Print and start the next sale" nextHref={nextHref} />
                : <PrintButton label="Print" />}
              {sale && <a class="button" href={nextHref}>Next sale</a>}
              <a class="button" href={pdfHref} target="_blank" rel="noopener">Open the PDF</a>
            </div>
          )}
      </div>
      <h2 class="visually-hidden">Tickets</h2>
      {tickets.map(({ ticket, code }) => (
        <TicketCard key={ticket.id} {...{ event, ticket, code, testMode, locale }} caption={reference} />
      ))}
    </>
  );
}

function Till(
  { order, cashReceived, locale }: { order: Order; cashReceived: number | null; locale: string },
): JSX.Element {
  const money = (amount: number): string => formatMoney(amount, order.currency, locale);
  const givesChange = order.provider === "cash" && cashReceived !== null && cashReceived >= order.total;
  return (
    <div class="card stack-small" role="status">
      <p class="eyebrow">{givesChange ? "Change to give" : wayOfPaying(order.provider)}</p>
      <p class="big-number">{money(givesChange ? cashReceived - order.total : order.total)}</p>
      {givesChange && <p class="muted">{money(cashReceived)} received for a total of {money(order.total)}.
      </p>}
    </div>
  );
}
