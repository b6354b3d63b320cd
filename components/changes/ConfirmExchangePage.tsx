import type { JSX } from "preact";
import { BasketSummary } from "@/components/checkout/BasketSummary.tsx";
import type { CheckoutPageData } from "@/components/checkout/CheckoutPage.tsx";
import { PaymentChoices } from "@/components/checkout/PaymentChoices.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import Countdown from "@/islands/Countdown.tsx";
import { creditFor } from "@/lib/exchanges/settle_exchange.ts";
import type { Event } from "@/lib/events/event.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import { formatTime } from "@/lib/platform/time.ts";
import { remainingValue, type Ticket } from "@/lib/tickets/ticket.ts";
import { placeLabel } from "@/lib/venues/place_label.ts";

interface ConfirmExchangePageProps extends Omit<CheckoutPageData, "hasTerms"> {
  /** The tickets to give up, and their performance. */
  tickets: Ticket[];
  from: Event;
  seatsHref: string;
}

export function ConfirmExchangePage(props: ConfirmExchangePageProps): JSX.Element {
  const { event, hold, priced, choices, split, locale, typed, refusal, tickets, from, seatsHref } = props;
  const money = (amount: number): string => formatMoney(amount, event.currency, locale);
  const when = ({ startsAt, timeZone }: Event): string => formatTime(startsAt, timeZone, locale);
  const due = priced.total - creditFor(tickets);
  return (
    <form method="post" class="stack">
      {/* Enter presses a form's first button, which should confirm rather than update the total. */}
      <button type="submit" hidden />
      <input type="hidden" name="expectedTotal" value={priced.total} />
      <PageHead
        title="Confirm your exchange"
        lead={event.title}
        back={{ href: seatsHref, label: "Change seats" }}
      />
      <Countdown
        expiresAt={hold.expiresAt.toISOString()}
        now={new Date().toISOString()}
        expiredHref={seatsHref}
      />
      {refusal && (
        <Notice tone={refusal.code === "total_changed" ? "warning" : "danger"}>{refusal.message}</Notice>
      )}
      {split && <Notice tone="warning">These seats are not all together: no block was big enough.</Notice>}
      <div class="halves">
        <section class="card stack" aria-labelledby="old-title">
          <h2 id="old-title">You give up</h2>
          <p class="muted">{when(from)}</p>
          <table class="totals">
            <tbody>
              {tickets.map((ticket) => (
                <tr key={ticket.id}>
                  <th scope="row">{placeLabel(ticket)}</th>
                  <td>{money(remainingValue(ticket))}</td>
                </tr>
              ))}
            </tbody>
            <tfoot>
              <tr>
                <th scope="row">Your credit</th>
                <td>{money(creditFor(tickets))}</td>
              </tr>
            </tfoot>
          </table>
        </section>
        <section class="card stack" aria-labelledby="new-title">
          <h2 id="new-title">You get</h2>
          <p class="muted">{when(event)}</p>
          <BasketSummary event={event} priced={priced} locale={locale} />
        </section>
      </div>
      <section class="card stack" aria-labelledby="difference-title">
        <h2 id="difference-title">
          {due > 0 ? `${money(due)} to pay` : due < 0 ? `You get ${money(-due)} back` : "Nothing to pay"}
        </h2>
        {due > 0 && <PaymentChoices choices={choices} chosen={typed.payment} />}
        <p class="muted">
          {due < 0 && "The money goes back the way you paid. "}
          Your old tickets stop working when the new ones are issued, and not before.
        </p>
        <div class="actions">
          <button type="submit" class="button primary large" disabled={due > 0 && choices.length === 0}>
            {due > 0 ? `Exchange and pay ${money(due)}` : "Exchange seats"}
          </button>
          {!hold.extended && (
            <button type="submit" class="button" name="intent" value="extend">I need more time</button>
          )}
          <button type="submit" class="button quiet" name="intent" value="release">Keep my old seats</button>
        </div>
      </section>
    </form>
  );
}
