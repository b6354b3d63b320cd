import type { JSX } from "preact";
import { BasketSummary } from "@/components/checkout/BasketSummary.tsx";
import { PaymentChoices } from "@/components/checkout/PaymentChoices.tsx";
import { CarriageNote } from "@/components/extras/CarriageNote.tsx";
import { type CardField, GiftCardField } from "@/components/gift_cards/GiftCardField.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import Countdown from "@/islands/Countdown.tsx";
import LiveForm from "@/islands/LiveForm.tsx";
import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import { creditFor } from "@/lib/exchanges/trade.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Carriage } from "@/lib/extras/carry_add_ons.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import type { OrderTicket } from "@/lib/orders/order.ts";
import type { PaymentChoice } from "@/lib/payments/choices.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { Guides } from "@/lib/venues/guide.ts";
import { placeName } from "@/lib/venues/place_label.ts";

interface ConfirmExchangePageProps {
  event: Event;
  hold: Hold;
  priced: PricedBasket;
  guides: Guides;
  choices: PaymentChoice[];
  card?: CardField;
  /** Best available could not seat the party together. */
  split: boolean;
  typed: Record<string, string>;
  refusal?: Refusal;
  /** The tickets to give up, and their performance. */
  tickets: OrderTicket[];
  from: Event;
  carriage: Carriage;
  seatsHref: string;
}

export function ConfirmExchangePage(props: ConfirmExchangePageProps): JSX.Element {
  const t = useWords();
  const { event, hold, priced, choices, split, typed, refusal, tickets, from, seatsHref } = props;
  const money = (amount: number): string => t.money(amount, event.currency);
  const when = ({ startsAt, timeZone }: Event): string => t.time(startsAt, timeZone);
  const due = priced.total - creditFor(tickets);
  const rest = props.card?.due ?? due;
  return (
    <form method="post" class="stack">
      <LiveForm />
      <div data-live="expected" hidden>
        <input type="hidden" name="expectedTotal" value={priced.total} />
      </div>
      <PageHead
        title={t("Confirm your exchange")}
        lead={t.own(event.title)}
        back={{ href: seatsHref, label: t("Change seats") }}
      />
      <Countdown
        words={islandWords(t, "Countdown")}
        expiresAt={hold.expiresAt.toISOString()}
        now={new Date().toISOString()}
        expiredHref={seatsHref}
      />
      {refusal && (
        <Notice tone={refusal.code === "total_changed" ? "warning" : "danger"}>{t(refusal.text)}</Notice>
      )}
      {split && (
        <Notice tone="warning">{t("These seats are not all together: no block was big enough.")}</Notice>
      )}
      <CarriageNote carriage={props.carriage} currency={event.currency} />
      <div class="halves">
        <section class="card stack" aria-labelledby="old-title">
          <h2 id="old-title">{t("You give up")}</h2>
          <p class="muted">{when(from)}</p>
          <table class="totals">
            <tbody>
              {tickets.map((ticket) => (
                <tr key={ticket.id}>
                  <th scope="row">{t(placeName(ticket))}</th>
                  <td>{money(ticket.worth)}</td>
                </tr>
              ))}
            </tbody>
            <tfoot>
              <tr>
                <th scope="row">{t("Your credit")}</th>
                <td>{money(creditFor(tickets))}</td>
              </tr>
            </tfoot>
          </table>
        </section>
        <section class="card stack" aria-labelledby="new-title">
          <h2 id="new-title">{t("You get")}</h2>
          <p class="muted">{when(event)}</p>
          <BasketSummary guides={props.guides} priced={priced} />
        </section>
      </div>
      <section class="card stack" aria-labelledby="difference-title">
        <h2 id="difference-title" data-live="due" aria-live="polite">
          {due > 0
            ? t("{amount} to pay", { amount: money(due) })
            : due < 0
            ? t("You get {amount} back", { amount: money(-due) })
            : t("Nothing to pay")}
        </h2>
        {props.card && <GiftCardField card={props.card} />}
        <div data-live="payment">
          {rest > 0 && <PaymentChoices choices={choices} chosen={typed.payment} />}
        </div>
        <p class="muted" data-live="refund">
          {due < 0 && `${t("The money goes back the way you paid.")} `}
          {t("Your old tickets stop working when the new ones are issued, and not before.")}
        </p>
        <div class="actions">
          <button
            type="submit"
            class="button primary large"
            data-live="order"
            disabled={rest > 0 && choices.length === 0}
          >
            {rest > 0 ? t("Exchange and pay {amount}", { amount: money(rest) }) : t("Exchange seats")}
          </button>
          {!hold.extended && (
            <button type="submit" class="button" name="intent" value="extend">{t("I need more time")}</button>
          )}
          <button type="submit" class="button quiet" name="intent" value="release">
            {t("Keep my old seats")}
          </button>
        </div>
      </section>
    </form>
  );
}
