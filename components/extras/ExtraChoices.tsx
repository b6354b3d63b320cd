import type { ComponentChildren, JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { PricedBasket } from "@/lib/checkout/price_basket.ts";
import type { AddOnOffer } from "@/lib/extras/add_on.ts";
import type { Appeal } from "@/lib/extras/donation_appeal.ts";
import type { Message } from "@/lib/i18n/message.ts";

/** What a sale may add to its tickets. */
export interface OnOffer {
  offers: AddOnOffer[];
  appeal: Appeal | null;
}

interface ExtraChoicesProps extends OnOffer {
  priced: PricedBasket;
  typed: Record<string, string>;
  errors: Record<string, Message>;
}

/** A larger party may have one each. */
const MOST_OFFERED = 10;
const FEW_LEFT = 10;
/** More nights, as a season has, would push the payment screens away. */
const MOST_UNFOLDED = 2;

export function addOnField({ addOn, event }: AddOnOffer): string {
  return `addOn-${event.id}-${addOn.id}`;
}

/** Goes in the checkout's form. Nothing shows at a venue that offers neither. */
export function ExtraChoices(props: ExtraChoicesProps): JSX.Element {
  const t = useWords();
  const { offers, appeal, priced, typed, errors } = props;
  const nights = priced.lines.filter(({ kind }) => kind === "ticket").map(({ eventId }) => eventId);
  return (
    <>
      {offers.length > 0 && (
        <Card id="add-ons" title={t("Add to your visit")}>
          <div data-live="addOns">{errors.addOns && <p class="error">{t(errors.addOns)}</p>}</div>
          <ByNight offers={offers} typed={typed} named={new Set(nights).size > 1}>
            {(offer) => <AddOnChoice key={addOnField(offer)} offer={offer} priced={priced} />}
          </ByNight>
        </Card>
      )}
      {appeal && (
        <Card id="donation" title={t.own(appeal.heading) || t("Add a donation")}>
          <DonationChoice {...props} appeal={appeal} />
        </Card>
      )}
    </>
  );
}

export function ByNight(
  { offers, typed, named, children }: {
    offers: AddOnOffer[];
    typed: Record<string, string>;
    named: boolean;
    children(offer: AddOnOffer): JSX.Element;
  },
): JSX.Element {
  const t = useWords();
  if (!named) return <>{offers.map(children)}</>;
  const nights = [...Map.groupBy(offers, ({ event }) => event.id)];
  const isChosen = (offer: AddOnOffer): boolean => (typed[addOnField(offer)] || "0") !== "0";
  return (
    <>
      {nights.map(([id, own]) =>
        nights.length > MOST_UNFOLDED
          ? (
            <details key={id} class="disclosure" open={own.some(isChosen)}>
              <summary>{t(nightName(own[0].event))}</summary>
              <div class="stack-small">{own.map(children)}</div>
            </details>
          )
          : (
            <fieldset key={id} class="stack-small">
              <legend>{t(nightName(own[0].event))}</legend>
              {own.map(children)}
            </fieldset>
          )
      )}
    </>
  );
}

function Card(
  { id, title, children }: { id: string; title: string; children: ComponentChildren },
): JSX.Element {
  const t = useWords();
  return (
    <section class="card stack" aria-labelledby={`${id}-title`}>
      <h2 id={`${id}-title`}>{title}</h2>
      {children}
      <div class="actions unscripted">
        <button type="submit" class="button small" name="intent" value="update" formnovalidate>
          {t("Add to my order")}
        </button>
      </div>
    </section>
  );
}

function AddOnChoice({ offer, priced }: { offer: AddOnOffer; priced: PricedBasket }): JSX.Element {
  const t = useWords();
  const { addOn, event, left } = offer;
  const name = addOnField(offer);
  const lines = priced.lines.filter(({ eventId }) => eventId === event.id);
  const chosen = lines.filter(({ addOnId }) => addOnId === addOn.id).length;
  const party = lines.filter(({ kind }) => kind === "ticket").length;
  const most = Math.min(Math.max(MOST_OFFERED, party, chosen), left ?? Infinity);
  const notes = [
    t.own(addOn.description),
    !!left && left <= FEW_LEFT && t("Only {left, number} left.", { left }),
  ];
  const label = `${t.own(addOn.name)} · ${t.money(addOn.amount, addOn.currency)}`;
  return (
    <div class="add-on-choice">
      <div>
        {most > 0 ? <label for={name}>{label}</label> : <span class="muted">{label}</span>}
        <p class="hint" id={`${name}-hint`}>{notes.filter(Boolean).join(" ")}</p>
      </div>
      {most === 0
        ? <span class="muted small">{t("Sold out")}</span>
        : (
          <select id={name} name={name} aria-describedby={`${name}-hint`}>
            {Array.from(
              { length: most + 1 },
              (_, count) => (
                <option key={count} value={count} selected={count === chosen}>{t.number(count)}</option>
              ),
            )}
          </select>
        )}
    </div>
  );
}

function DonationChoice({ appeal, typed, errors }: ExtraChoicesProps & { appeal: Appeal }): JSX.Element {
  const t = useWords();
  const { message, amounts, currency } = appeal;
  const choice = (value: string, label: string): JSX.Element => (
    <label key={value} class="radio-card">
      <input
        type="radio"
        name="suggestedDonation"
        value={value}
        checked={value === typed.suggestedDonation && !typed.donation?.trim()}
      />
      <strong>{label}</strong>
    </label>
  );
  return (
    <>
      {message && <p class="keep-lines">{t.own(message)}</p>}
      {amounts.length > 0 && (
        <div class="donation-amounts" role="radiogroup" aria-labelledby="donation-title">
          {amounts.map((amount) => choice(String(amount), t.money(amount, currency)))}
          {choice("0", t("Not today"))}
        </div>
      )}
      <details class="fold" open={amounts.length === 0 || !!typed.donation}>
        <summary>{t("Choose an amount")}</summary>
        <Field
          name="donation"
          label={amounts.length > 0
            ? t("Or another amount, in {currency}", { currency })
            : t("Amount in {currency} (optional)", { currency })}
          inputmode="decimal"
          class="short"
          autocomplete="off"
          value={typed.donation}
        />
        <div data-live="donation" aria-live="polite">
          {errors.donation && <p class="error">{t(errors.donation)}</p>}
        </div>
      </details>
    </>
  );
}
