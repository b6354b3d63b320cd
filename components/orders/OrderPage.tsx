import type { ComponentChildren, JSX } from "preact";
import { OrderDocuments } from "@/components/documents/OrderDocuments.tsx";
import type { Document } from "@/lib/documents/document.ts";
import { NightHeading } from "@/components/event/NightHeading.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { SeasonPasses } from "@/components/seasons/SeasonPasses.tsx";
import { TicketCard } from "@/components/tickets/TicketCard.tsx";
import { AppleWalletLinks } from "@/components/tickets/WalletLinks.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { Night } from "@/lib/changes/rules.ts";
import type { OnlineWays } from "@/lib/checkout/payment_link.ts";
import type { Waiting } from "@/lib/checkout/reconcile.ts";
import { shownTitle } from "@/lib/events/event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { isOpenBooking } from "@/lib/orders/booking.ts";
import { addOnsOf, extrasText } from "@/lib/orders/extra_lines.ts";
import { hasMoved, type Order } from "@/lib/orders/order.ts";
import { apartFrom, validPasses } from "@/lib/orders/season_passes.ts";
import type { ShowCodes } from "@/lib/tickets/shown_codes.ts";
import type { WalletOffer } from "@/lib/wallet/wallets.ts";
import { BookingPayment } from "./BookingPayment.tsx";
import { ChangeLinks } from "./ChangeLinks.tsx";
import { type AddressForm, MailedTo } from "./MailedTo.tsx";
import { CancelledNights, Ending, ticketsToShow } from "./NightState.tsx";
import { OrderSummary } from "./OrderSummary.tsx";
import { PendingPayment } from "./PendingPayment.tsx";

interface OrderPageProps {
  order: Order;
  nights: Night[];
  waiting: Waiting | null;
  /** How a booking can be paid from here. */
  online: OnlineWays;
  documents: Document[];
  codes: ShowCodes;
  wallets: WalletOffer;
  address: AddressForm;
  /** Those that it bought or was refunded to, and the form for paying with one. */
  giftCards: ComponentChildren;
  /** What has just been done. */
  news: ComponentChildren;
}

const TITLES: Record<Order["status"], Message> = {
  paid: msg("Your tickets"),
  pending: msg("Waiting for payment"),
  cancelled: msg("Order cancelled"),
  refunded: msg("Order refunded"),
};

function titleOf(order: Order, hasTickets: boolean): Message {
  if (isOpenBooking(order) || hasMoved(order)) return msg("Your booking");
  return order.status === "paid" && !hasTickets ? msg("Your order") : TITLES[order.status];
}

export function OrderPage(
  { order, nights, waiting, online, documents, codes, wallets, address, giftCards, news }: OrderPageProps,
): JSX.Element {
  const t = useWords();
  const only = nights.length === 1 ? nights[0] : undefined;
  const hasTickets = nights.some((night) => ticketsToShow(night).length > 0);
  const path = `/orders/${order.id}`;
  const what = only
    ? `${t(shownTitle(only.event))} · ${t.time(only.event.startsAt, only.event.timeZone)}`
    : nights.length === 0
    ? extrasText(t, order.lines)
    : t("{count, plural, one {# performance} other {# performances}}", { count: nights.length });
  const passes = validPasses(order);
  const cards = (night: Night): JSX.Element[] =>
    ticketsToShow(night).map((ticket) => (
      <TicketCard
        key={ticket.id}
        event={night.event}
        ticket={ticket}
        {...codes(ticket, order.testMode)}
        googlePath={wallets.google ? path : undefined}
        testMode={order.testMode}
        caption={order.reference}
        addOns={extrasText(t, addOnsOf(order, night.event.id))}
      />
    ));
  return (
    <div class="stack">
      <PageHead
        title={t(titleOf(order, hasTickets))}
        lead={
          <>
            <strong class="lead-title">{t("Order {reference}", { reference: order.reference })}</strong>{" "}
            {what}
          </>
        }
      />
      {news}
      {only ? <Ending night={only} /> : <CancelledNights nights={nights} othersValid={hasTickets} />}
      <div class="two-column">
        <section class="stack" aria-labelledby="tickets-title">
          <h2 id="tickets-title" class="visually-hidden">{t("Tickets")}</h2>
          <PendingPayment {...{ order, nights, waiting }} />
          {waiting?.step === "booking" && order.status === "pending" && (
            <BookingPayment {...{ order, online }} />
          )}
          {(hasTickets || nights.length === 0 || order.status === "pending") && (
            <MailedTo order={order} form={address} />
          )}
          {hasTickets && (
            <div class="order-actions no-print">
              <a class="button primary" href={`${path}/tickets.pdf`}>{t("Download PDF")}</a>
              {wallets.apple && <AppleWalletLinks path={path} count={nights.flatMap(ticketsToShow).length} />}
              {passes.length > 0 && (
                <a class="button" href={`${path}/passes.pdf`}>{t("Season passes only")}</a>
              )}
              <a class="button" href={`${path}/event.ics`}>{t("Add to calendar")}</a>
            </div>
          )}
          {giftCards}
          <SeasonPasses order={order} events={nights.map(({ event }) => event)} codes={codes} />
          {only
            ? cards(only)
            : nights.filter((night) => night.order.status !== "pending" || order.issuedAt).map((night) => (
              <div key={night.event.id} class="stack order-night">
                <NightHeading event={night.event} level="h2" />
                <Ending night={night} among />
                {ticketsToShow(night).length > 0 && apartFrom(passes, ticketsToShow(night)).length === 0
                  ? (
                    <details class="disclosure">
                      <summary>{t("Tickets for this night alone")}</summary>
                      <div class="stack">{cards(night)}</div>
                    </details>
                  )
                  : cards(night)}
                <ChangeLinks night={night} among />
              </div>
            ))}
          {hasTickets && (
            <p class="muted small no-print">
              {t(
                "Show a code at the door, on your phone or on paper. Keep this page's address to yourself: it is the key to your tickets.",
              )}
            </p>
          )}
          {only && !hasTickets && order.status !== "pending" && (
            <p class="muted">{t("This order has no valid tickets.")}</p>
          )}
        </section>
        <div class="stack">
          <OrderSummary order={order} nights={nights} />
          <OrderDocuments order={order} documents={documents} />
          {only && <ChangeLinks night={only} />}
        </div>
      </div>
    </div>
  );
}
