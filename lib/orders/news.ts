import type { Languages } from "@/lib/i18n/languages.ts";
import { msg } from "@/lib/i18n/message.ts";

export const NEWS_QUESTION = msg(
  "Send me your newsletter, with coming shows and offers. I can unsubscribe at any time.",
);

/** The words that somebody agrees to, kept as they read them. */
export function newsWording(languages: Languages, language: string): string {
  return languages.translator(language)(NEWS_QUESTION);
}
