// Shared with the browser.
import type { CompiledMessage } from "@lingui/message-utils/compileMessage";
import { formatMoney } from "@/lib/platform/money.ts";
import { formatTime, type TimeStyle } from "@/lib/platform/time.ts";
import { type Direction, directionOf, isolate } from "./direction.ts";
import { Formatter } from "./format.ts";
import { createJoiner } from "./lists.ts";
import { type Message, type Value, type Values, VERBATIM, withoutSense } from "./message.ts";

/** Puts messages into one language. An `id` must be a literal, so that `deno task words` finds it. */
export interface Translator {
  (id: string, values?: Values): string;
  (message: Message): string;
  /** Such as "en". */
  language: string;
  /** For amounts and dates, such as "en-GB". */
  locale: string;
  /** For what Intl puts into words, such as a currency's name. English stays English whatever `locale` is. */
  wordLocale: string;
  direction: Direction;
  /** Text that the venue wrote, such as a title: its translation if the venue gave one, or else itself. */
  own(text: string): string;
  /** A message as it is compiled, for sending to an island. */
  wording(id: string): CompiledMessage | undefined;
  /** Text as it is, and anything else in this language. */
  show(value: Value): string;
  money(amount: number, currency: string): string;
  time(at: Date, timeZone: string, style?: TimeStyle): string;
  number(value: number): string;
  /** The wording with its tags, in which `fill` has yet to put the values. For `Rich`. */
  outline(message: Message): { text: string; fill(part: string): string };
}

/** Finds the venue's translation of its own text. */
export type OwnText = (text: string) => string | undefined;

const SLOT = /\uE001(\d+)\uE002/g;
const VERBATIM_TOKENS: CompiledMessage = [["value"]];
const NO_VALUES: Values = {};

/** `find` gives a message's wording in this language. Without one, the id is shown as it is. */
export function createTranslator(
  { language, locale }: Pick<Translator, "language" | "locale">,
  find: (id: string) => CompiledMessage | undefined,
  findOwn?: OwnText,
): Translator {
  const direction = directionOf(language);
  const apart = direction === "rtl" ? isolate : (text: string): string => text;
  const own = (text: string): string => apart(findOwn?.(text) ?? text);
  const formatter = new Formatter(language);
  const wordLocale = language === "en" ? "en" : locale;
  const join = createJoiner(wordLocale);

  function write(id: string, values: Values | undefined, showValue: (value: Value) => string): string {
    const tokens = id === VERBATIM ? VERBATIM_TOKENS : find(id);
    return tokens ? formatter.format(tokens, values ?? NO_VALUES, showValue) : withoutSense(id);
  }

  function show(value: Value): string {
    if (typeof value === "string") return apart(value);
    if (typeof value === "number") return formatter.number(value);
    if ("id" in value) return write(value.id, value.values, show);
    if ("own" in value) return own(value.own);
    if ("items" in value) return join(value.items.map(show), value.joint);
    return "currency" in value
      ? formatMoney(value.amount, value.currency, locale)
      : formatTime(new Date(value.atMs), value.timeZone, locale, value.style);
  }

  function outline({ id, values }: Message): ReturnType<Translator["outline"]> {
    // Users' text is held back, so that nobody can type a tag.
    const texts: string[] = [];
    const text = write(id, values, (value) => `\uE001${texts.push(show(value)) - 1}\uE002`);
    return { text, fill: (part) => part.replace(SLOT, (_, index) => texts[index]) };
  }

  return Object.assign(
    (message: string | Message, values?: Values): string =>
      typeof message === "string" ? write(message, values, show) : write(message.id, message.values, show),
    {
      language,
      locale,
      wordLocale,
      direction,
      own,
      wording: find,
      show,
      outline,
      money: (amount: number, currency: string) => formatMoney(amount, currency, locale),
      time: (at: Date, timeZone: string, style?: TimeStyle) => formatTime(at, timeZone, locale, style),
      number: formatter.number,
    },
  );
}
