import type { JSX } from "preact";
import { PaymentChoices } from "@/components/checkout/PaymentChoices.tsx";
import { nightName } from "@/components/event/night_name.ts";
import { CarriageNote } from "@/components/extras/CarriageNote.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { MovePlan } from "@/lib/box_office/plan_move.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Carriage } from "@/lib/extras/carry_add_ons.ts";
import { type Message, money, msg } from "@/lib/i18n/message.ts";
import { isUnpaid, type Order } from "@/lib/orders/order.ts";
import type { PaymentChoice } from "@/lib/payments/choices.ts";
import { type Labelled, shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { Action } from "./Action.tsx";
import { wayOfPaying } from "./wording.ts";

interface ConfirmMoveProps {
  order: Order;
  from: { event: Event; places: Labelled[] };
  to: { event: Event; places: Labelled[] };
  plan: MovePlan;
  carriage: Carriage;
  /** Whether the difference could be asked for by a link. */
  byLink: boolean;
  mapLink: string;
  typed: Record<string, string>;
  errors: Record<string, Message>;
}

export function ConfirmMove(
  { order, from, to, plan, carriage, byLink, mapLink, typed, errors }: ConfirmMoveProps,
): JSX.Element {
  const t = useWords();
  const difference = plan.total - plan.worth;
  const choices = choicesFor(order, difference, byLink);
  const side = (title: string, { event, places }: typeof from, amount: number): JSX.Element => (
    <>
      <dt>{title}</dt>
      <dd>
        <strong>{t(nightName(event))} · {t.money(amount, order.currency)}</strong>
        <p class="muted">{rowByRow(places).join("; ")}</p>
      </dd>
    </>
  );
  return (
    <Action fields={{ expectedDifference: difference }} class="form card">
      <dl class="key-values">
        {side(t("From"), from, plan.worth)}
        {side(t("To"), to, plan.total)}
      </dl>
      <p>
        <strong>
          {difference === 0
            ? t("The price is the same.")
            : difference > 0
            ? t("The new seats cost {amount} more.", { amount: t.money(difference, order.currency) })
            : t("The new seats cost {amount} less.", { amount: t.money(-difference, order.currency) })}
        </strong>{" "}
        {isUnpaid(order) && t("The booking keeps its terms, and its deposit goes with it.")}
      </p>
      <CarriageNote carriage={carriage} currency={order.currency} />
      {choices.length > 0 && (
        <PaymentChoices choices={choices} chosen={typed.payment} error={errors.payment ?? errors.email} />
      )}
      {!isUnpaid(order) && difference > 0 && (
        <Field
          name="dueOn"
          type="date"
          class="medium"
          label={t("If it is paid later, due by")}
          hint={t("Leave it empty for the usual time.")}
          value={typed.dueOn}
          error={errors.dueOn}
        />
      )}
      <div class="actions">
        <button type="submit" name="intent" value="move" class="button primary">
          {t("Move {count, plural, one {# ticket} other {# tickets}}", { count: from.places.length })}
        </button>
        <a class="button" href={mapLink}>{t("Choose other seats")}</a>
        <button type="submit" name="intent" value="abandon" class="button quiet">{t("Do not move")}</button>
      </div>
    </Action>
  );
}

/** "settle" charges or refunds the difference in the way that the order's money goes anyway. */
function choicesFor(order: Order, difference: number, byLink: boolean): PaymentChoice[] {
  const amount = money(Math.abs(difference), order.currency);
  const waive = (hint: Message): PaymentChoice => ({
    name: "waive",
    label: msg("Waive the difference"),
    hint,
  });
  const way = (name: string, hint: Message): PaymentChoice => ({ name, label: wayOfPaying(name), hint });
  if (difference === 0 || (difference < 0 && isUnpaid(order))) return [];
  if (difference < 0) {
    return [
      {
        name: "settle",
        label: msg("Refund {amount}", { amount }),
        hint: msg("It goes back the way it came."),
      },
      waive(msg("Nothing goes back.")),
    ];
  }
  const later = msg("The new tickets become valid once it is paid.");
  return [
    ...isUnpaid(order)
      ? [{
        name: "settle",
        label: msg("Charge {amount}", { amount }),
        hint: msg("It is added to what is due."),
      }]
      : [
        way("cash", msg("Goes in your drawer.")),
        way("terminal", msg("Take the payment on your own terminal first.")),
        way("collection", later),
        ...byLink ? [way("link", later)] : [],
        way("invoice", msg("The new tickets are valid at once.")),
      ],
    waive(msg("The new seats cost what the old ones did.")),
  ];
}

/** "Stalls C 1–12", so that a school takes a line for each row and not for each pupil. */
function rowByRow(places: Labelled[]): string[] {
  return [...Map.groupBy(places, ({ section, row }) => JSON.stringify([section, row])).values()].map(
    (own) => {
      if (!own[0].number) return `${own.length} × ${shortPlaceLabel(own[0])}`;
      const numbers = own.map(({ number }) => number);
      const isRun = own.length > 2 &&
        numbers.slice(1).every((number, index) => Math.abs(Number(number) - Number(numbers[index])) === 1);
      return shortPlaceLabel({
        ...own[0],
        number: isRun ? `${numbers[0]}–${numbers.at(-1)}` : numbers.join(", "),
      });
    },
  );
}
