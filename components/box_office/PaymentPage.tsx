import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { BasketSummary } from "@/components/checkout/BasketSummary.tsx";
import { PaymentChoices } from "@/components/checkout/PaymentChoices.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { Event } from "@/lib/events/event.ts";
import Countdown from "@/islands/Countdown.tsx";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { BuyerFields } from "./BuyerFields.tsx";
import { EventLine } from "./EventLine.tsx";
import { TestNotice } from "./TestNotice.tsx";
import { COUNTER_PAYMENTS } from "./wording.ts";

interface PaymentPageProps {
  priced: PricedBasket;
  /** The address of the sale as it is shown, without the performances that it has lost. */
  action: string;
  seatsHref(event: Event): string;
  /** The performances whose holds have ended. */
  lapsed: Event[];
  split: boolean;
  typed: Record<string, string>;
  refusal?: Refusal;
}

export function PaymentPage(props: PaymentPageProps): JSX.Element {
  const t = useWords();
  const { priced, action, seatsHref, lapsed, split, typed, refusal } = props;
  const events = priced.items.map(({ event }) => event);
  const endsAt = new Date(Math.min(...priced.items.map(({ hold }) => hold.expiresAt.getTime())));
  const errors = refusal?.details.fields ?? {};
  return (
    <>
      <PageHead
        title={t("To pay: {amount}", { amount: t.money(priced.total, priced.currency) })}
        lead={<EventLine events={events} />}
        back={events.length > 1 ? undefined : { href: seatsHref(events[0]), label: t("Change seats") }}
      />
      <TestNotice testMode={events[0].testMode} />
      {lapsed.map((event) => (
        <Notice key={event.id} tone="danger">
          <Rich
            text={msg(
              "The hold for {night} has ended, so it is not in this sale. <link>Choose its seats again</link>.",
              { night: nightName(event) },
            )}
            tags={{ link: (text) => <a href={seatsHref(event)}>{text}</a> }}
          />
        </Notice>
      ))}
      {split && (
        <Notice tone="warning">{t("No block was big enough, so these seats are not all together.")}</Notice>
      )}
      {errors.concessions ? <Notice tone="danger">{t(errors.concessions)}</Notice> : (
        <FormNotice
          refusal={refusal?.code === "hold_expired" && lapsed.length > 0 ? undefined : refusal}
        />
      )}
      <Countdown
        expiresAt={endsAt.toISOString()}
        now={new Date().toISOString()}
        expiredHref={action}
        words={islandWords(t, "Countdown")}
      />
      <form method="post" action={action} class="two-column" autocomplete="off">
        <input type="hidden" name="expectedTotal" value={priced.total} />
        <div class="card stack">
          <PaymentChoices choices={COUNTER_PAYMENTS} chosen={typed.payment} error={errors.payment} />
          <Field
            name="cashReceived"
            label={t("Cash received (optional)")}
            hint={t("For a cash sale, to work out the change.")}
            inputmode="decimal"
            class="short"
            autofocus={!errors.email && !errors.name && !errors.promoCode}
            value={typed.cashReceived}
            error={errors.cashReceived}
          />
          <BuyerFields values={typed} errors={errors} emailHint={t("The tickets are mailed there too.")} />
          <div class="actions">
            <button type="submit" class="button primary large" name="intent" value="sell">
              {t("Complete sale")}
            </button>
            <button type="submit" class="button quiet" name="intent" value="release" formnovalidate>
              {t("Cancel sale")}
            </button>
          </div>
        </div>
        <section class="card stack" aria-labelledby="basket-title">
          <h2 id="basket-title">{t("Tickets")}</h2>
          <BasketSummary
            {...{ priced, seatsHref }}
            removable
            promo={{ typed: typed.promoCode, error: errors.promoCode }}
          />
          <div class="actions">
            <button type="submit" class="button" name="intent" value="add" formnovalidate>
              {t("Add another performance")}
            </button>
          </div>
        </section>
      </form>
    </>
  );
}
