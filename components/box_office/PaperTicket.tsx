import type { JSX } from "preact";
import { visitLines } from "@/lib/events/visit_facts.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { QrCode } from "@/components/tickets/QrCode.tsx";
import type { Brand } from "@/lib/brand/brand.ts";
import type { Event } from "@/lib/events/event.ts";
import { money } from "@/lib/i18n/message.ts";
import { addOnsText } from "@/lib/orders/extra_lines.ts";
import type { Order, OrderTicket } from "@/lib/orders/order.ts";
import type { ShownCodes } from "@/lib/tickets/shown_codes.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import type { Paper } from "./papers.ts";

export interface PaperTicketProps extends ShownCodes {
  event: Event;
  /** A valid one. */
  ticket: OrderTicket;
}

/** Every part has a box of its own, so no text can move another part or reach the code. */
export function PaperTicket(
  { brand, order, paper, event, ticket, code, digits }: PaperTicketProps & {
    brand: Brand;
    order: Order;
    paper: Paper;
  },
): JSX.Element {
  const t = useWords();
  const { title, label } = event;
  const holder = ticket.holderKey
    ? ticket.holderName
    : [order.name, order.billing?.organisation].filter(Boolean).join(", ");
  const facts = ticket.number
    ? [[t("Section"), ticket.section], [t("Row"), ticket.row], [t("Seat"), ticket.number]]
    : [[t("Place"), t(placeName(ticket))]];
  const addOns = ticket.holderKey ? "" : addOnsText(t, order, event);
  const remarks = ticket.remarks?.join(" · ") ?? "";
  const stressed = [remarks, addOns && t("With this order: {addOns}", { addOns })].filter(Boolean).join(
    " · ",
  );
  const paid = ticket.price + ticket.fee;
  const free = order.method === "complimentary" ? t("Complimentary") : t("Free");
  const visit = visitLines(event).map((line) => t(line)).join(" · ");
  return (
    <article
      class={`ticket paper-ticket${(visit || stressed) && " with-visit"}`}
      aria-label={t("Ticket for {place}", { place: placeName(ticket) })}
    >
      <header>
        {brand.logoId && <img src={`/images/${brand.logoId}`} alt="" />}
        <span class="one-line">{brand.name}</span>
        {order.testMode && <b>{t("TEST")}</b>}
      </header>
      <div class="paper-title">
        <h3 class={sizeFor(title, 26)} dir="auto">{title}</h3>
      </div>
      <div class="paper-when">
        <strong class="one-line">
          {event.season
            ? t("Season pass · {count, plural, one {# performance} other {# performances}}", {
              count: event.season.nights.length,
            })
            : t.time(event.startsAt, event.timeZone)}
        </strong>
        <span class="one-line">{label && <b>{`${label} · `}</b>}{event.venueName}</span>
      </div>
      <dl class="paper-seat">
        {facts.filter(([, value]) => value).map(([name, value], index) => (
          <div key={name}>
            <dt>{name}</dt> <dd class={sizeFor(value, index === 0 ? 14 : 5)}>{value}</dd>
          </div>
        ))}
      </dl>
      <p class={`paper-holder ${sizeFor(holder ?? "", 36)}`} dir="auto">{holder}</p>
      <p class="paper-price">
        <span class="one-line">{ticket.priceName}</span>{" "}
        <strong>{paid > 0 ? t.money(paid, order.currency) : free}</strong>{" "}
        {ticket.fee > 0 && <small>{t("incl. {fee} fee", { fee: money(ticket.fee, order.currency) })}</small>}
      </p>
      {(visit || stressed) && (
        <p class="paper-visit">
          {stressed && <b>{stressed}{visit && " · "}</b>}
          {visit}
        </p>
      )}
      <div class="paper-code">
        {/* A thermal printer needs six dots to a square: drivers that round outwards spoil five. */}
        <QrCode text={code} coarse={paper === "stock"} label={t("QR code to show at the door")} />
        <p>
          {order.reference} <span class="paper-digits" dir="ltr">{digits}</span>
        </p>
      </div>
    </article>
  );
}

/** Longer text is set smaller before any of it is cut off. `fitting` characters fit at full size. */
function sizeFor(text: string, fitting: number): string {
  // East Asian characters are twice as wide.
  const width = text.length + (text.match(/[\u2e80-\ud7ff]/g)?.length ?? 0);
  return width <= fitting ? "" : width <= 2.5 * fitting ? "long" : "longest";
}
