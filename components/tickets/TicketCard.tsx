import type { ComponentChildren, JSX } from "preact";
import { VisitFacts } from "@/components/event/VisitFacts.tsx";
import { visitFacts } from "@/lib/events/visit_facts.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { type Event, shownTitle } from "@/lib/events/event.ts";
import type { ShownCodes } from "@/lib/tickets/shown_codes.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { placeName, saysStanding } from "@/lib/venues/place_label.ts";
import { QrCode } from "./QrCode.tsx";
import { SeatRemarks } from "./SeatRemarks.tsx";
import { GoogleWalletLink } from "./WalletLinks.tsx";

interface TicketCardProps extends ShownCodes {
  event: Event;
  /** A valid one. */
  ticket: Ticket;
  /** Where its link to Google Wallet starts, if that is offered. */
  googlePath?: string;
  testMode: boolean;
  /** Under the code, such as the order's reference. */
  caption: string;
  /** For a season's pass, which has these in place of the event's. */
  pass?: { title: string; when: string };
  children?: ComponentChildren;
  /** What its order has beside the tickets of this night. */
  addOns?: string;
}

export function TicketCard(
  { event, ticket, code, digits, googlePath, testMode, caption, pass, children, addOns }: TicketCardProps,
): JSX.Element {
  const t = useWords();
  const facts = ticket.number
    ? [[t("Section"), ticket.section], [t("Row"), ticket.row], [t("Seat"), ticket.number]]
    : [[saysStanding(ticket.section) ? t("Section") : t("Standing"), ticket.section]];
  const visit = visitFacts(event);
  return (
    <article
      class="ticket"
      aria-label={pass
        ? t("Season pass for {place}", { place: placeName(ticket) })
        : t("Ticket for {place}", { place: placeName(ticket) })}
    >
      <div class="ticket-body">
        {testMode && <span class="test-mark">{t("TEST")}</span>}
        {pass && <p class="eyebrow">{t("Season pass")}</p>}
        <h3>{t(shownTitle(pass ?? event))}</h3>
        <p class="muted">
          {pass?.when ?? t.time(event.startsAt, event.timeZone)}
          <br />
          {event.venueName}
        </p>
        <dl class="ticket-seat">
          {[...facts, [t("Price"), t.own(ticket.priceName)]].filter(([, value]) => value).map((
            [name, value],
          ) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
        <SeatRemarks remarks={ticket.remarks} />
        {children}
        {addOns && <p class="ticket-add-ons">{t("With this order: {addOns}", { addOns })}</p>}
      </div>
      <div class="ticket-stub">
        <div class="qr">
          <QrCode text={code} label={t("QR code to show at the door")} />
        </div>
        <p class="short-code" dir="ltr">{digits}</p>
        <p class="small muted">
          {caption}
          {ticket.admittedAt &&
            ` · ${t("Used at {time}", { time: t.time(ticket.admittedAt, event.timeZone, "time") })}`}
        </p>
        {googlePath && <GoogleWalletLink path={googlePath} ticket={ticket} />}
      </div>
      {visit.length > 0 && (
        <dl class="ticket-visit key-values small">
          <VisitFacts facts={visit} />
        </dl>
      )}
    </article>
  );
}
