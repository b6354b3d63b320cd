import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { BasketSummary } from "@/components/checkout/BasketSummary.tsx";
import { PaymentChoices } from "@/components/checkout/PaymentChoices.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { BuyerFields } from "./BuyerFields.tsx";
import { EventLine } from "./EventLine.tsx";
import { TestNotice } from "./TestNotice.tsx";
import { COUNTER_PAYMENTS } from "./wording.ts";

interface PaymentPageProps {
  event: Event;
  hold: Hold;
  priced: PricedBasket;
  mapHref: string;
  split: boolean;
  typed: Record<string, string>;
  refusal?: Refusal;
}

export function PaymentPage(props: PaymentPageProps): JSX.Element {
  const t = useWords();
  const { event, hold, priced, mapHref, split, typed, refusal } = props;
  const errors = refusal?.details.fields ?? {};
  return (
    <>
      <PageHead
        title={t("To pay: {amount}", { amount: t.money(priced.total, event.currency) })}
        lead={<EventLine event={event} />}
        back={{ href: mapHref, label: t("Change seats") }}
      />
      <TestNotice testMode={event.testMode} />
      {split && (
        <Notice tone="warning">{t("No block was big enough, so these seats are not all together.")}</Notice>
      )}
      {errors.concessions
        ? <Notice tone="danger">{t(errors.concessions)}</Notice>
        : <FormNotice refusal={refusal} />}
      <form method="post" class="two-column" autocomplete="off">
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
            {...{ event, priced }}
            promo={{ typed: typed.promoCode, error: errors.promoCode }}
          />
          <p class="hint">
            {t("Held until {when}.", { when: t.time(hold.expiresAt, event.timeZone, "time") })}
          </p>
        </section>
      </form>
    </>
  );
}
