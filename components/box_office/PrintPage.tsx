import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import PrintButton from "@/islands/PrintButton.tsx";
import type { Brand } from "@/lib/brand/brand.ts";
import type { CollectionState } from "@/lib/door/lists/collections.ts";
import { GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { paymentsOf, totalOf } from "@/lib/ledger/balances.ts";
import type { Order } from "@/lib/orders/order.ts";
import { Action } from "./Action.tsx";
import { PaperTicket, type PaperTicketProps } from "./PaperTicket.tsx";
import { type Paper, PAPERS } from "./papers.ts";
import { TestNotice } from "./TestNotice.tsx";
import { wayOfPaying } from "./wording.ts";

interface PrintPageProps {
  order: Order;
  brand: Brand;
  tickets: PaperTicketProps[];
  paper: Paper;
  url: URL;
  /** Absent for a ticket that was given to a friend. */
  collection?: CollectionState;
  pdfHref: string;
  /** Set straight after a sale at the counter. `nextPath` is where the next one starts. */
  sale?: { cashReceived: number | null; nextPath: string };
}

export function PrintPage(
  { order, brand, tickets, paper, url, collection, pdfHref, sale }: PrintPageProps,
): JSX.Element {
  const t = useWords();
  const { reference, testMode } = order;
  const orderHref = `/admin/orders/${reference}`;
  const nextHref = `${sale?.nextPath}?last=${reference}`;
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
              {tickets.some(({ event }) => event.season) && (
                <a class="button" href="?nights">{t("Print each night's tickets")}</a>
              )}
            </div>
          )}
        {tickets.length > 0 && (
          <div class="spread">
            <PaperChoice paper={paper} url={url} />
            {collection && <Collection state={collection} />}
          </div>
        )}
        <h2 class="visually-hidden">{t("Tickets")}</h2>
      </div>
      <div class={`papers ${paper}`}>
        {tickets.map((one) => <PaperTicket key={one.ticket.id} {...{ ...one, brand, order, paper }} />)}
      </div>
    </>
  );
}

function PaperChoice({ paper, url }: Pick<PrintPageProps, "paper" | "url">): JSX.Element {
  const t = useWords();
  return (
    <nav class="chips" aria-label={t("This device's paper")}>
      {Object.entries(PAPERS).map(([name, label]) => {
        const query = new URLSearchParams(url.search);
        query.set("paper", name);
        return (
          <a key={name} class="chip" href={`?${query}`} aria-current={name === paper ? "true" : undefined}>
            {t(label)}
          </a>
        );
      })}
    </nav>
  );
}

function Collection({ state }: { state: CollectionState }): JSX.Element {
  const t = useWords();
  const [status, intent, label] = {
    none: ["", "waiting", t("Keep for collection")],
    waiting: [t("Waiting to be collected."), "collected", t("Mark collected")],
    collected: [t("Collected."), "waiting", t("Undo")],
  }[state];
  return (
    <Action class="cluster" fields={{ intent }}>
      {status && <span role="status">{status}</span>}
      <button type="submit" class="button small">{label}</button>
    </Action>
  );
}

function Till(
  { order, cashReceived }: { order: Order; cashReceived: number | null },
): JSX.Element {
  const t = useWords();
  const money = (amount: number): string => t.money(amount, order.currency);
  const besides = paymentsOf(order).filter(({ method }) => method === GIFT_CARD && method !== order.method);
  const byCard = totalOf(besides);
  const due = order.total - byCard;
  const givesChange = order.method === "cash" && cashReceived !== null && cashReceived >= due;
  return (
    <div class="card stack-small" role="status">
      <p class="eyebrow">{givesChange ? t("Change to give") : t(wayOfPaying(order.method))}</p>
      <p class="big-number">{money(givesChange ? cashReceived - due : due)}</p>
      {givesChange && (
        <p class="muted">
          {t("{received} received for a total of {total}.", {
            received: money(cashReceived),
            total: money(due),
          })}
        </p>
      )}
      {byCard > 0 && <p class="muted">{t("{amount} was paid by gift card.", { amount: money(byCard) })}</p>}
    </div>
  );
}
