import type { Event, EventFields } from "@/lib/events/event.ts";
import { type EventInput, eventSchema } from "@/lib/events/event_schema.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { issueMessage } from "@/lib/platform/input.ts";
import { amountToText } from "@/lib/platform/money.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { readAmount, readPrices, type TypedPrices, typedPricesOf } from "./price_form.ts";

/** Prices have a form of their own, and the status is set by buttons. */
export type FieldName = Exclude<keyof EventInput, "prices" | "status">;

export const FIELD_KINDS = {
  title: "line",
  label: "line",
  artist: "line",
  genre: "line",
  slug: "line",
  description: "text",
  venueId: "whole",
  startsAt: "time",
  timeZone: "line",
  durationMinutes: "whole",
  showDuration: "flag",
  intervals: "whole",
  doorsMinutes: "whole",
  ageGuidance: "line",
  accessInfo: "text",
  currency: "line",
  taxPercent: "decimal",
  bookingFee: "amount",
  feeTaxPercent: "decimal",
  testMode: "flag",
  allowOffline: "flag",
  offlineInstructions: "text",
  offlineHours: "whole",
  offlineSeatLimit: "whole",
  salesOpenAt: "time",
  salesCloseAt: "time",
  maxPerOrder: "whole",
  holdSeconds: "whole",
  avoidSingleSeats: "flag",
  keepCompanionSeats: "flag",
  waitingRoom: "flag",
  admitPerMinute: "whole",
  allowExchanges: "flag",
  allowReturns: "flag",
  allowTransfers: "flag",
  changeDeadlineHours: "whole",
  checkinOpensAt: "time",
  checkinClosesAt: "time",
  allowReentry: "flag",
} as const satisfies Record<FieldName, string>;

export const FIELD_NAMES = Object.keys(FIELD_KINDS) as FieldName[];

/** An event as staff type it. A flag is "on" or empty. */
export interface TypedEvent {
  fields: Record<FieldName, string>;
  prices: TypedPrices;
}

const DEFAULTS = eventSchema
  .omit({
    slug: true,
    title: true,
    venueId: true,
    startsAt: true,
    timeZone: true,
    currency: true,
    prices: true,
  })
  .parse({});

/** How the house sells, which seldom changes from one event to the next. */
const CARRIED_OVER = [
  "taxPercent",
  "bookingFee",
  "feeTaxPercent",
  "testMode",
  "allowOffline",
  "offlineInstructions",
  "offlineHours",
] as const;

export function typedEventOf(event: Partial<EventFields> & Pick<EventFields, "currency">): TypedEvent {
  const fields = FIELD_NAMES.map((name) => {
    const value = event[name] ?? "";
    if (typeof value === "boolean") return [name, value ? "on" : ""];
    return [
      name,
      FIELD_KINDS[name] === "amount" ? amountToText(Number(value), event.currency) : String(value),
    ];
  });
  return { fields: Object.fromEntries(fields), prices: typedPricesOf(event.prices ?? [], event.currency) };
}

/**
 * The very first event starts in test mode, where it can be bought with nothing set up. Until the seller has
 * chosen a currency and a clock, they are the last event's.
 */
export function blankEvent(
  venueId: number,
  last?: Event,
  seller?: Pick<Event, "currency" | "timeZone">,
): TypedEvent {
  const carriedOver = last && Object.fromEntries(CARRIED_OVER.map((name) => [name, last[name]]));
  const { currency, timeZone } = seller ?? last ?? { currency: "EUR", timeZone: Temporal.Now.timeZoneId() };
  const fee = last?.currency === currency ? {} : { bookingFee: 0 };
  return typedEventOf({
    ...DEFAULTS,
    venueId,
    timeZone,
    currency,
    testMode: true,
    keepCompanionSeats: true,
    ...carriedOver,
    ...fee,
  });
}

/** The event that was typed, or a refusal that names every field at fault. An empty field takes its default. */
export function readTypedEvent({ fields, prices }: TypedEvent): EventInput {
  const errors: Record<string, Message> = {};
  const values = FIELD_NAMES.map((name) => {
    const [kind, text] = [FIELD_KINDS[name], fields[name].trim()];
    if (kind === "flag") return [name, text !== ""];
    if (kind === "line" || kind === "text") return [name, text];
    if (text === "") return [name, undefined];
    if (kind === "amount") return [name, readAmount(text, fields.currency, name, errors)];
    return [name, kind === "time" ? text : Number(kind === "decimal" ? text.replace(",", ".") : text)];
  });
  const { data, error } = eventSchema.safeParse({
    ...Object.fromEntries(values),
    prices: readPrices(prices, fields.currency, errors),
  });
  for (const issue of error?.issues ?? []) errors[String(issue.path[0])] ??= issueMessage(issue);
  if (data && Object.keys(errors).length === 0) return data;
  throw new Refusal("invalid", "invalid_input", msg("Some fields need another look."), { fields: errors });
}

/** The fields in which what was typed differs from what is saved. */
export function differences({ fields, prices }: TypedEvent, typed: TypedEvent): (FieldName | "prices")[] {
  const tidy = (text: string): string => text.trim().replaceAll("\r\n", "\n");
  const priceLines = (prices: TypedPrices, currency: string): string =>
    readPrices(prices, currency, {}).map((price) =>
      JSON.stringify([price.category, price.name, price.amount])
    )
      .sort().join();
  const names = FIELD_NAMES.filter((name) => tidy(fields[name]) !== tidy(typed.fields[name]));
  const samePrices = priceLines(prices, fields.currency) === priceLines(typed.prices, typed.fields.currency);
  return samePrices ? names : [...names, "prices"];
}
