import { z } from "zod";
import { msg, rule } from "@/lib/i18n/message.ts";
import { isLocale } from "@/lib/platform/config.ts";
import { lineSchema, parseInput } from "@/lib/platform/input.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { formatTime } from "@/lib/platform/time.ts";
import { type Finding, good } from "@/lib/platform/trial.ts";
import type { SignedIn } from "@/lib/staff/staff.ts";
import { type Attempt, beginChange, save } from "./save.ts";

const localeSchema = z.object({
  // Systems write en_GB.UTF-8 for what browsers call en-GB.
  locale: lineSchema.overwrite((tag) => tag.replace(/\..*/, "").replaceAll("_", "-"))
    .refine(isLocale, rule("Give a language and a country, such as en-GB or fi-FI."))
    .transform((tag) => Intl.getCanonicalLocales(tag)[0]),
});

export function sampleOf(locale: string): { amount: string; date: string } {
  const evening = new Date(Date.UTC(new Date().getUTCFullYear(), 2, 14, 19, 30));
  return { amount: formatMoney(123_450, "EUR", locale), date: formatTime(evening, "UTC", locale, "short") };
}

export function tryLocale(input: unknown): Finding {
  const { locale } = parseInput(localeSchema, input);
  return good(msg("Once saved, {locale} would write {amount} and {date}.", { locale, ...sampleOf(locale) }));
}

export async function setLocale(platform: Platform, me: SignedIn, input: unknown): Promise<Attempt> {
  const { locale } = parseInput(localeSchema, input);
  await beginChange(platform, me, "LOCALE", input);
  await save(platform, me, { LOCALE: locale }, { action: "set locale", subject: locale });
  return { saved: true, findings: [] };
}
