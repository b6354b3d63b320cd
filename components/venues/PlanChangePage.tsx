import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { PlanPreview } from "@/lib/events/editing/preview_plan.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { sum } from "@/lib/platform/money.ts";
import { type Labelled, shortPlaceLabel } from "@/lib/venues/place_label.ts";
import { PlanDifferenceList } from "./PlanDifferenceList.tsx";
import { VanishingSeats } from "./VanishingSeats.tsx";

interface Props {
  back: { href: string; label: string };
  action: string;
  preview: PlanPreview;
  /** How many events the last request changed. */
  changed: number;
  typed?: Record<string, string>;
  refusal?: Refusal;
}

/** Followed by the removed seat. Its value is the added one. */
export const SAME_SEAT_FIELD = "same:";
const MAX_PAIRED = 60;
const MAX_OFFERED = 300;

export function priceField(category: string, currency: string): string {
  return `price:${currency}:${encodeURIComponent(category)}`;
}

function seatText({ section, row, number }: Labelled): string {
  return String(new URLSearchParams({ section, row, number }));
}

export function PlanChangePage(props: Props): JSX.Element {
  const t = useWords();
  const { back, preview, changed, refusal } = props;
  const { steps, events } = preview;
  const fieldError = refusal?.code === "invalid_input" && Object.values(refusal.details.fields ?? {})[0];
  return (
    <>
      <PageHead
        title={t("Take the corrected plan")}
        back={back}
        lead={events.length > 0 && t(
          "{count, plural, one {# performance has} other {# performances have}} an earlier seating plan. " +
            "Sold seats keep their tickets and codes, and sales can go on meanwhile.",
          { count: events.length },
        )}
      />
      {changed > 0 && (
        <Notice tone="success">
          {t(
            "{count, plural, one {# performance has} other {# performances have}} taken the corrected plan.",
            {
              count: changed,
            },
          )}
        </Notice>
      )}
      {refusal && <Notice tone="danger">{t(fieldError || refusal.text)}</Notice>}
      {events.length === 0
        ? <p>{t("Nothing is waiting: every coming performance here has its venue's newest plan.")}</p>
        : (
          <>
            <VanishingSeats events={events} checkAgain={props.action} />
            {steps.map((step) => <PlanDifferenceList key={step.from.planId} step={step} />)}
            <Decision {...props} />
          </>
        )}
    </>
  );
}

function Decision({ action, preview, typed, refusal }: Props): JSX.Element | null {
  const t = useWords();
  const { events, steps, review } = preview;
  const vanishing = events.flatMap((each) => each.vanishing);
  const renamedTickets = sum(events.map((each) => each.renamedTickets));
  const ordered = events.filter((each) => each.vanishing.some(({ order }) => order)).length;
  const prices = new Map(
    events.flatMap(({ event: { currency }, missingPrices }) =>
      missingPrices.map((category) => [priceField(category, currency), { category, currency }] as const)
    ),
  );
  const lost = seatChoices(vanishing.filter(({ order, number }) => order && number));
  const added = seatChoices(steps.flatMap(({ differences }) => differences.added.items));
  const mayPair = lost.length > 0 && lost.length <= MAX_PAIRED && added.length > 0 &&
    added.length <= MAX_OFFERED;
  if (ordered === events.length && !mayPair) return null;
  const isTicked = (name: string, byDefault = false): boolean => typed ? name in typed : byDefault;
  return (
    <form method="post" action={action} class="card stack">
      <h2>{t("Take the plan")}</h2>
      <input type="hidden" name="review" value={review} />
      {mayPair && (
        <fieldset class="stack-small">
          <legend>{t("Is a seat only renamed?")}</legend>
          <p class="hint">
            {t(
              "A file's seats are matched by name. Say which added seat a removed one is, and it keeps its tickets.",
            )}
          </p>
          <div class="grid">
            {lost.map(({ value, label }, index) => (
              <Select
                key={value}
                id={`same-seat-${index}`}
                name={SAME_SEAT_FIELD + value}
                label={t("{seat} is now", { seat: label })}
                options={[{ value: "", label: t("Removed") }, ...added]}
                value={typed?.[SAME_SEAT_FIELD + value]}
              />
            ))}
          </div>
        </fieldset>
      )}
      {prices.size > 0 && (
        <div class="grid">
          {[...prices].map(([name, values], index) => (
            <Field
              key={name}
              id={`new-price-${index}`}
              name={name}
              label={t("Price of {category} ({currency})", values)}
              inputMode="decimal"
              value={typed?.[name]}
              error={refusal?.details.fields?.[name]}
              required
            />
          ))}
        </div>
      )}
      {steps.some(({ differences: { removed, capacities } }) =>
        removed.count > 0 || capacities.some(({ from, to }) => to < from)
      ) && (
        <Checkbox
          name="endHolds"
          label={t("End any hold that has a place which is removed")}
          hint={t(
            "That buyer loses the whole hold, and must choose again. Otherwise, wait until it has ended.",
          )}
          checked={isTicked("endHolds")}
        />
      )}
      {(renamedTickets > 0 || mayPair) && (
        <Checkbox
          name="resend"
          label={t("Mail renamed tickets to their holders again")}
          hint={renamedTickets > 0
            ? t(
              "{count, plural, one {# ticket gets} other {# tickets get}} a new seat name. A copy printed earlier " +
                "shows the old name, and still gets in.",
              { count: renamedTickets },
            )
            : undefined}
          checked={isTicked("resend", true)}
        />
      )}
      {events.length > 1 && vanishing.length > 0 && (
        <Checkbox
          name="partly"
          label={t("Change the other performances now, and leave those listed above for later")}
          checked={isTicked("partly")}
        />
      )}
      <div class="actions">
        <button type="submit" class="button primary">
          {t(
            "{count, plural, one {Take the corrected plan} other {Take the corrected plan for # performances}}",
            {
              count: events.length,
            },
          )}
        </button>
      </div>
    </form>
  );
}

function seatChoices(seats: Labelled[]): { value: string; label: string }[] {
  return [...new Map(seats.map((seat) => [seatText(seat), shortPlaceLabel(seat)]))]
    .map(([value, label]) => ({ value, label }));
}
