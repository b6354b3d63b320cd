import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { TextArea } from "@/components/ui/TextArea.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Message } from "@/lib/i18n/message.ts";
import type { Season } from "@/lib/seasons/season.ts";
import { singlesTotal } from "@/lib/seasons/single_prices.ts";
import { NightChoices } from "./NightChoices.tsx";

/** A season as staff type it. */
export interface TypedSeason {
  title: string;
  slug: string;
  description: string;
  events: string[];
  version: string;
  categories: string[];
  /** The standard price first, which has no name. Each has an amount for each category. */
  prices: { name: string; amounts: string[] }[];
}

interface SeasonFormProps {
  season: Season;
  typed: TypedSeason;
  eligible: Event[];
  errors: Record<string, Message>;
}

export function SeasonForm({ season, typed, eligible, errors }: SeasonFormProps): JSX.Element {
  const t = useWords();
  const button = (status: Season["status"], label: string, style = ""): JSX.Element => (
    <button type="submit" class={`button ${style}`} name="status" value={status}>{label}</button>
  );
  const isDraft = season.status === "draft";
  return (
    <form method="post" class="stack">
      <input type="hidden" name="version" value={typed.version} />
      <SeasonPrices {...{ season, typed, errors }} />
      <fieldset class="card stack">
        <legend>{t("Details")}</legend>
        <div class="field-row">
          <Field name="title" label={t("Title")} required value={typed.title} error={errors.title} />
          <Field
            name="slug"
            label={t("Address")}
            required
            value={typed.slug}
            error={errors.slug}
            hint={<code>/seasons/{season.slug}</code>}
          />
        </div>
        <TextArea
          name="description"
          label={t("Description")}
          value={typed.description}
          error={errors.description}
        />
      </fieldset>
      <NightChoices
        events={eligible}
        chosen={typed.events}
        error={errors.events}
        hint={t(
          "A change is for new subscribers. Those who have bought keep their nights, and what they paid.",
        )}
      />
      <div class="actions">
        {button(season.status, isDraft ? t("Save draft") : t("Save"), isDraft ? "" : "primary")}
        {season.status === "on_sale"
          ? button("paused", t("Pause sales"))
          : button("on_sale", isDraft ? t("Publish") : t("Resume sales"), isDraft ? "primary" : "")}
        {!isDraft && button("draft", t("Turn back into a draft"), "quiet")}
      </div>
    </form>
  );
}

function SeasonPrices({ season, typed, errors }: Omit<SeasonFormProps, "eligible">): JSX.Element {
  const t = useWords();
  const { categories, prices } = typed;
  const kind = ({ name, amounts }: TypedSeason["prices"][number], at: number): JSX.Element => (
    <div
      key={at}
      class="field-row tight"
      role="group"
      aria-label={at === 0 ? t("Standard") : t("Concession {number}", { number: at })}
    >
      {at === 0
        ? <strong class="season-standard">{t("Standard")}</strong>
        : <Field name={`name-${at}`} label={t("Concession")} value={name} error={errors[`name-${at}`]} />}
      {categories.map((category, index) => (
        <Field
          key={category}
          name={`price-${at}-${index}`}
          label={category}
          inputMode="decimal"
          value={amounts[index]}
          error={errors[`price-${at}-${index}`]}
          hint={amounts[index] &&
            t("{amount} one by one", {
              amount: t.money(singlesTotal(season.nights, category, name), season.currency),
            })}
        />
      ))}
    </div>
  );
  return (
    <fieldset class="card stack">
      <legend>{t("Prices")}</legend>
      <p class="hint">
        {t("For one seat over the whole season, in {currency}. No booking fee is added.", {
          currency: season.currency,
        })}
      </p>
      {errors.prices && <Notice tone="warning">{t(errors.prices)}</Notice>}
      {categories.map((category) => <input key={category} type="hidden" name="category" value={category} />)}
      {prices.map(kind)}
      <details class="disclosure">
        <summary>{t("Add a concession")}</summary>
        {kind({ name: "", amounts: [] }, prices.length)}
      </details>
    </fieldset>
  );
}
