// Shared with the browser.
import { setupI18n } from "@lingui/core";
import type { CompiledMessage } from "@lingui/message-utils/compileMessage";
import { formatMoney } from "@/lib/platform/money.ts";
import { formatTime, type TimeStyle } from "@/lib/platform/time.ts";
import type { Joint, Message, Value, Values } from "./message.ts";

/** Puts messages into one language. An `id` must be a literal, so that `deno task words` finds it. */
export interface Translator {
  (id: string, values?: Values): string;
  (message: Message): string;
  /** Such as "en". */
  language: string;
  /** For amounts and dates, such as "en-GB". */
  locale: string;
  /** Text as it is, and anything else in this language. */
  show(value: Value): string;
  money(amount: number, currency: string): string;
  time(at: Date, timeZone: string, style?: TimeStyle): string;
  number(value: number): string;
  /** The wording with its tags, in which `fill` has yet to put the values. For `Rich`. */
  outline(message: Message): { text: string; fill(part: string): string };
}

const SLOT = /\uE001(\d+)\uE002/g;
const LIST_OPTIONS: Record<Exclude<Joint, "sentences">, Intl.ListFormatOptions> = {
  and: { type: "conjunction" },
  or: { type: "disjunction" },
  comma: { type: "unit", style: "short" },
};

/** `find` gives a message's wording in this language. Without one, the id is shown as it is. */
export function createTranslator(
  language: string,
  locale: string,
  find: (id: string) => CompiledMessage | undefined,
): Translator {
  const i18n = setupI18n({ locale: language, locales: [language], messages: { [language]: {} } });
  const lists = new Map<Joint, Intl.ListFormat>();

  function join(items: string[], joint: Joint): string {
    if (joint === "sentences" || items.length < 2) return items.join(" ");
    // English lists have no comma before "and", whatever the locale of the amounts.
    const tag = language === "en" ? "en-GB" : language;
    if (!lists.has(joint)) lists.set(joint, new Intl.ListFormat(tag, LIST_OPTIONS[joint]));
    return lists.get(joint)!.format(items);
  }

  function show(value: Value): string {
    if (typeof value === "string") return value;
    if (typeof value === "number") return t.number(value);
    if ("id" in value) return t(value);
    if ("items" in value) return join(value.items.map(show), value.joint);
    return "currency" in value
      ? formatMoney(value.amount, value.currency, locale)
      : formatTime(new Date(value.atMs), value.timeZone, locale, value.style);
  }

  function outline({ id, values = {} }: Message): ReturnType<Translator["outline"]> {
    if (!Object.hasOwn(i18n.messages, id)) i18n.load(language, { [id]: find(id) ?? [id] });
    // Users' text stays out of Lingui, which would decode a typed "\x41", and out of the tags.
    const texts: string[] = [];
    const slots: Record<string, string | number> = {};
    for (const [name, value] of Object.entries(values)) {
      const plain = typeof value === "number" || (typeof value === "string" && /^\w*$/.test(value));
      slots[name] = plain ? value : `\uE001${texts.push(show(value)) - 1}\uE002`;
    }
    return { text: i18n._(id, slots), fill: (part) => part.replace(SLOT, (_, index) => texts[index]) };
  }

  const t: Translator = Object.assign((message: string | Message, values?: Values): string => {
    const { text, fill } = outline(typeof message === "string" ? { id: message, values } : message);
    return fill(text);
  }, {
    language,
    locale,
    show,
    outline,
    money: (amount: number, currency: string) => formatMoney(amount, currency, locale),
    time: (at: Date, timeZone: string, style?: TimeStyle) => formatTime(at, timeZone, locale, style),
    number: (value: number) => value.toLocaleString(language),
  });
  return t;
}
