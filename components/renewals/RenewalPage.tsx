import type { JSX } from "preact";
import { BasketSummary } from "@/components/checkout/BasketSummary.tsx";
import { BuyerDetails } from "@/components/checkout/BuyerDetails.tsx";
import { ExtraChoices } from "@/components/extras/ExtraChoices.tsx";
import type { CardField } from "@/components/gift_cards/GiftCardField.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import LiveForm from "@/islands/LiveForm.tsx";
import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import type { SeasonEvent } from "@/lib/events/season_event.ts";
import type { Appeal } from "@/lib/extras/donation_appeal.ts";
import { list } from "@/lib/i18n/message.ts";
import type { PaymentChoice } from "@/lib/payments/choices.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { OpenedRenewal } from "@/lib/renewals/answer.ts";
import type { Guides } from "@/lib/venues/guide.ts";
import { placeName } from "@/lib/venues/place_label.ts";

interface RenewalPageProps extends OpenedRenewal {
  event: SeasonEvent;
  priced?: PricedBasket;
  choices: PaymentChoice[];
  appeal: Appeal | null;
  card?: CardField;
  guides: Guides;
  hasTerms: boolean;
  typed: Record<string, string>;
  refusal?: Refusal;
}

export function RenewalPage(props: RenewalPageProps): JSX.Element {
  const t = useWords();
  const { renewal, event, own, priced, card, choices, hasTerms, typed, refusal } = props;
  const path = `/renewals/${renewal.id}`;
  const until = t.time(renewal.until, event.timeZone);
  const hold = priced?.items[0].hold;
  const isOwn = hold?.id === own?.hold.id;
  const missing = renewal.seats.filter(({ reason }) => reason).map(placeName);
  const errors = refusal?.details.fields ?? {};
  const isMarked = ["name", "email", "phone", "donation"].some((name) => name in errors);
  const otherSeats = { href: `${path}/seats`, label: t("Choose other seats") };
  return (
    <div class="stack">
      <PageHead
        title={t("Renew for {title}", { title: t.own(event.title) })}
        lead={own
          ? t("Your seats are kept for you until {until}.", { until })
          : t("Choose by {until}.", { until })}
      />
      {event.testMode && <Notice tone="warning">{t("This is a test. No real money moves.")}</Notice>}
      {refusal && (
        <Notice tone="danger">{isMarked ? t("Please check what is marked below.") : t(refusal.text)}</Notice>
      )}
      {missing.length > 0 && isOwn && (
        <Notice tone="warning">
          {t("We are sorry that we cannot offer you {seats} this time.", { seats: list(missing) })}
        </Notice>
      )}
      {hold && !isOwn && (
        <Notice>
          <p>{t("These seats are held until {until}.", { until: t.time(hold.expiresAt, event.timeZone) })}</p>
          {own && (
            <p>
              {t("Your own stay yours until you have paid for these.")}{" "}
              <a href={`${path}?own`}>{t("Renew my own seats instead")}</a>
            </p>
          )}
        </Notice>
      )}
      {priced && hold
        ? (
          <form method="post" class="halves">
            <LiveForm />
            <input type="hidden" name="holdId" value={hold.id} />
            <div class="stack">
              <section class="card stack" aria-labelledby="seats-title">
                <h2 id="seats-title">{isOwn ? t("Your seats") : t("Your new seats")}</h2>
                <BasketSummary priced={priced} guides={props.guides} />
                <a class="button wide" href={otherSeats.href}>{otherSeats.label}</a>
              </section>
              <ExtraChoices offers={[]} appeal={props.appeal} {...{ priced, typed, errors }} />
            </div>
            <BuyerDetails
              asksAboutSlip={refusal?.code === "address_slip"}
              {...{ priced, card, choices, hasTerms, typed }}
              errors={errors}
            />
          </form>
        )
        : <EmptyState title={t("Choose your seats for the season")} action={otherSeats} />}
      <details class="disclosure">
        <summary>{t("I will not renew")}</summary>
        <form method="post" class="stack-small">
          <p>{t("Your seats go on sale at once, so this cannot be undone.")}</p>
          <div class="actions">
            <button type="submit" class="button danger" name="intent" value="decline">
              {t("Give up my seats")}
            </button>
          </div>
        </form>
      </details>
    </div>
  );
}

export function RenewalEnded({ renewal, season }: OpenedRenewal): JSX.Element {
  const t = useWords();
  const action = {
    href: season.status === "draft" ? "/" : `/seasons/${season.slug}`,
    label: t("See what is on sale"),
  };
  return (
    <div class="medium stack">
      <PageHead title={t.own(season.title)} />
      <EmptyState
        title={renewal.status === "declined" ? t("Thank you for letting us know") : t("This offer has ended")}
        action={action}
      >
        {t("Your seats are no longer kept for you. We hope to see you again.")}
      </EmptyState>
    </div>
  );
}
