import { translatorFor } from "@/lib/i18n/languages.ts";
import { msg } from "@/lib/i18n/message.ts";

export const NEWS_QUESTION = msg("Email me news of coming shows and offers. I can stop this at any time.");

/** The words that somebody agrees to, kept as they read them. */
export function newsWording(config: { LOCALE: string }, language: string): string {
  return translatorFor(config, language)(NEWS_QUESTION);
}
