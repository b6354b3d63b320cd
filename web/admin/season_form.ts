import type { TypedSeason } from "@/components/seasons/SeasonForm.tsx";
import { readAmount } from "@/lib/events/editing/price_form.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { amountToText } from "@/lib/platform/money.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { priceOptions } from "@/lib/pricing/prices.ts";
import { type Season, type SeasonInput, seasonSchema } from "@/lib/seasons/season.ts";
import type { Form } from "@/web/http/body.ts";

const MOST_PRICES = 30;
const MOST_CATEGORIES = 300;

export function typedSeasonOf(season: Season, categories: string[]): TypedSeason {
  const { title, slug, description, nights, version, currency } = season;
  const options = categories.map((category) => priceOptions({ ...season, bookingFee: 0 }, category));
  const prices = [...new Set(["", ...options.flat().map(({ name }) => name)])].map((name) => ({
    name,
    amounts: options.map((own) => own.find((option) => option.name === name))
      .map((option) => option ? amountToText(option.amount, currency) : ""),
  }));
  const events = nights.map((night) => night.slug);
  return { title, slug, description, events, version: String(version), categories, prices };
}

export function readTypedSeason(form: Form): TypedSeason {
  const { values } = form;
  const { title = "", slug = "", description = "", version = "" } = values;
  const categories = form.all("category").slice(0, MOST_CATEGORIES);
  const prices = Array.from({ length: MOST_PRICES }, (_, at) => ({
    name: at === 0 ? "" : values[`name-${at}`]?.trim() ?? "",
    amounts: categories.map((_, index) => values[`price-${at}-${index}`]?.trim() ?? ""),
  })).filter(({ name, amounts }, at) => at === 0 || name || amounts.some(Boolean));
  return { title, slug, description, version, events: form.all("event"), categories, prices };
}

/** An amount that is left empty gives no price. */
export function seasonInputOf(typed: TypedSeason, currency: string, status?: string): SeasonInput {
  const fields: Record<string, Message> = {};
  const prices = typed.prices.flatMap(({ name, amounts }, at) => {
    if (at > 0 && !name) fields[`name-${at}`] = msg("Fill this in.");
    return typed.categories.flatMap((category, index) =>
      amounts[index]
        ? {
          category,
          name: name || undefined,
          amount: readAmount(amounts[index], currency, `price-${at}-${index}`, fields),
        }
        : []
    );
  });
  const [problem] = Object.values(fields);
  if (problem) throw new Refusal("invalid", "invalid_input", problem, { fields });
  return parseInput(seasonSchema, { ...typed, prices, status });
}

/** By the form's own fields: what is wrong with one of a list is shown beside the list. */
export function seasonErrors(refusal?: Refusal): Record<string, Message> {
  const fields = Object.entries(refusal?.details.fields ?? {});
  return Object.fromEntries(fields.map(([path, message]) => [path.split(".")[0], message]));
}
