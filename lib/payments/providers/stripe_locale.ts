import type Stripe from "stripe";

type Locale = Stripe.Checkout.SessionCreateParams.Locale;

/** Stripe refuses a session in any other. */
// deno-fmt-ignore
const LOCALES: Locale[] = [
  "bg", "cs", "da", "de", "el", "en", "en-GB", "es", "es-419", "et", "fi", "fil", "fr", "fr-CA", "hr", "hu", "id", "it",
  "ja", "ko", "lt", "lv", "ms", "mt", "nb", "nl", "pl", "pt", "pt-BR", "ro", "ru", "sk", "sl", "sv", "th", "tr", "vi",
  "zh", "zh-HK", "zh-TW",
];

/** Undefined leaves it to the browser, which knows better if the buyer had no choice of language. */
export function stripeLocale(language: string, offered: string[]): Locale | undefined {
  if (offered.length < 2) return undefined;
  return LOCALES.find((locale) => locale === language) ??
    LOCALES.find((locale) => locale === language.split("-")[0]);
}
