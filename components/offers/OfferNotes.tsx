import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { OfferHint } from "@/lib/checkout/basket_offers.ts";
import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import { sum } from "@/lib/platform/money.ts";

const MOST_SHOWS = 6;

/** What pick-your-own offers save in this basket, and what more shows would. */
export function OfferNotes({ priced, hint }: { priced: PricedBasket; hint?: OfferHint }): JSX.Element {
  const t = useWords();
  const shares = priced.lines.flatMap(({ offer }) => offer ?? []);
  return (
    <>
      {[...Map.groupBy(shares, ({ id }) => id).values()].map((own) => (
        <Notice key={own[0].id} tone="success">
          <p>
            {t("{offer} saves you {amount}.", {
              offer: t.own(own[0].name),
              amount: t.money(sum(own.map(({ off }) => off)), priced.currency),
            })}
          </p>
          {own.some(({ off }) => off === 0) && (
            <p>{t("A seat has the discount only if enough of the other shows have a seat to match it.")}</p>
          )}
          {priced.codeUnused && <p>{t("That is more than your code would save, so the code is not used.")}
          </p>}
        </Notice>
      ))}
      {hint && (
        <Notice title={t.own(hint.offer.name)}>
          <p>
            {t(
              "Add as many seats for {shows, plural, one {one more show} other {# more shows}} to get {percent, number}% off. " +
                "That saves you another {amount} on these seats alone.",
              {
                shows: hint.shows,
                percent: t.number(hint.percentOff),
                amount: t.money(hint.saving, priced.currency),
              },
            )}
          </p>
          <ul>
            {hint.choices.slice(0, MOST_SHOWS).map(({ id, slug, title }) => (
              <li key={id}>
                <a href={`/shows/${slug}`}>{t.own(title)}</a>
              </li>
            ))}
          </ul>
        </Notice>
      )}
    </>
  );
}
