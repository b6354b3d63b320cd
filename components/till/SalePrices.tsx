import type { ComponentChildren, JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { controlAttributes, ControlNotes, type ControlProps } from "@/components/ui/Labelled.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { SaleFigures } from "@/islands/SaleTotal.tsx";
import type { PriceGroup } from "@/lib/box_office/price_groups.ts";
import { list, type Message, money, msg } from "@/lib/i18n/message.ts";
import type { PriceOption } from "@/lib/pricing/prices.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { countField, type FormProps, FREE, freeField, seatField, STANDARD } from "./fields.ts";

interface SalePricesProps extends FormProps {
  groups: PriceGroup[];
  texts: SaleFigures["texts"];
  /** The name of the count to start in. */
  focused?: string;
}

/** How many tickets at each price, the promo code, and what is not charged. */
export function SalePrices({ groups, texts, focused, typed, errors }: SalePricesProps): JSX.Element {
  const t = useWords();
  const count = (name: string, label: string): JSX.Element => (
    <Count
      key={name}
      {...{ name, label }}
      value={typed[name]}
      error={errors[name]}
      autofocus={name === focused}
    />
  );
  const waiving = typed.waiveFee || typed.waiverReason || groups.some((group) => typed[freeField(group)]);
  return (
    <section class="card stack" aria-labelledby="prices-title" data-priced>
      <h2 id="prices-title">{t("Tickets")}</h2>
      {groups.map((group) => (
        <Group key={group.key} {...{ group, groups }}>
          <p class="price-count">
            <span>{t(priceLabel(group, group.options[0]))}</span>
            <output data-figure={group.key} aria-label={t(priceLabel(group, group.options[0]))}>
              {texts[group.key]}
            </output>
          </p>
          {group.options.slice(1).map((option) =>
            count(countField(group, option.name), t(priceLabel(group, option)))
          )}
        </Group>
      ))}
      <p class="error live" data-figure="pricesProblem">{texts.pricesProblem}</p>
      <Field
        name="promoCode"
        label={t("Promo code (optional)")}
        class="code-field"
        autocapitalize="characters"
        value={typed.promoCode}
        hint={
          <>
            <span class="error" data-figure="codeProblem">{texts.codeProblem}</span>
            <span data-figure="codeNote">{texts.codeNote}</span>
          </>
        }
      />
      <details class="disclosure" open={!!(waiving || errors.waiverReason)}>
        <summary>{t("Free tickets and fees")}</summary>
        <div class="stack">
          {groups.map((group) => (
            <Group key={group.key} {...{ group, groups }}>{count(freeField(group), t("Free tickets"))}</Group>
          ))}
          {groups.some(({ event }) => event.bookingFee > 0) && (
            <Checkbox name="waiveFee" label={t("Waive the booking fee")} checked={!!typed.waiveFee} />
          )}
          <Field
            name="waiverReason"
            label={t("Reason")}
            hint={t("It stays on the order and in the audit log, so leave out people's names.")}
            value={typed.waiverReason}
            error={errors.waiverReason}
            autofocus={!!errors.waiverReason}
          />
        </div>
      </details>
      <SeatBySeat groups={groups} typed={typed} />
    </section>
  );
}

function priceLabel({ event }: PriceGroup, { name, amount }: PriceOption): Message {
  return msg("{name} · {price}", { name: name || msg("Standard"), price: money(amount, event.currency) });
}

interface GroupProps {
  group: PriceGroup;
  groups: PriceGroup[];
  children: ComponentChildren;
}

function Group({ group: { event, categories, places }, groups, children }: GroupProps): JSX.Element {
  const t = useWords();
  if (groups.length === 1) return <div class="stack-small">{children}</div>;
  const seats = t("{categories}: {count, plural, one {# ticket} other {# tickets}}", {
    categories: list(categories),
    count: places.length,
  });
  const oneNight = groups.every((other) => other.event.id === event.id);
  return (
    <fieldset class="stack-small">
      <legend>{oneNight ? seats : `${t(nightName(event))} · ${seats}`}</legend>
      {children}
    </fieldset>
  );
}

export function Count(
  { value, autofocus, ...control }: ControlProps & { value?: string; autofocus: boolean },
): JSX.Element {
  const attributes = controlAttributes(control);
  return (
    <div class="price-count">
      <label for={attributes.id}>{control.label}</label>
      <input
        {...attributes}
        type="number"
        inputmode="numeric"
        min={0}
        placeholder="0"
        {...{ value, autofocus }}
      />
      <ControlNotes {...control} />
    </div>
  );
}

/** Standing places are all alike, so they are only counted. */
function SeatBySeat({ groups, typed }: Pick<SalePricesProps, "groups" | "typed">): JSX.Element | null {
  const t = useWords();
  const seated = groups.map((group) => ({
    ...group,
    places: group.places.filter(({ standing }) => !standing),
  }))
    .filter(({ places }) => places.length > 0);
  if (seated.length === 0) return null;
  const inUse = seated.some(({ event, places }) => places.some(({ id }) => typed[seatField(event.id, id)]));
  return (
    <details class="disclosure" open={inUse}>
      <summary>{t("Seat by seat")}</summary>
      <div class="stack">
        <p class="hint">{t("The counts above are shared among the seats that are not set here.")}</p>
        {seated.map((group) => {
          const options = [
            { value: "", label: t("As counted") },
            ...group.options.map((option) => ({
              value: option.name || STANDARD,
              label: t(priceLabel(group, option)),
            })),
            { value: FREE, label: t("Free") },
          ];
          return (
            <Group key={group.key} group={group} groups={seated}>
              <div class="seat-prices">
                {group.places.map((place) => {
                  const name = seatField(group.event.id, place.id);
                  return (
                    <Select
                      key={name}
                      {...{ name, options }}
                      label={t(placeName(place))}
                      value={typed[name]}
                    />
                  );
                })}
              </div>
            </Group>
          );
        })}
      </div>
    </details>
  );
}
