import type { CompiledMessage } from "@lingui/message-utils/compileMessage";
import type { Choices } from "@/lib/i18n/format.ts";
import { parseTranslation } from "@/lib/i18n/syntax.ts";
import type { SourceMessage } from "./catalogue_files.ts";

/** These must have every message of the buyers'. */
export const SHIPPED_LANGUAGES = ["de", "es", "fi", "fr", "nl"];

/** French and Spanish have a form for millions, which no count here reaches. */
const LARGEST_COUNT = 200;

export interface Lack {
  id: string;
  /** Where it is used. */
  paths: string[];
  /** What is wrong with the translation that there is. */
  fault?: string;
}

/** Those of `messages` that have no sound translation. */
export function lacking(
  messages: SourceMessage[],
  language: string,
  translations: Map<string, string>,
): Lack[] {
  return messages.flatMap(({ id, paths }): Lack[] => {
    const translation = translations.get(id);
    if (!translation) return [{ id, paths }];
    const fault = faultOfTranslation(id, translation, language);
    return fault ? [{ id, paths, fault }] : [];
  });
}

export function faultOfTranslation(id: string, translation: string, language: string): string | undefined {
  try {
    const [form] = missingForms(parseTranslation(id, translation), language);
    return form && `a plural lacks the form "${form}"`;
  } catch (error) {
    return (error as Error).message.split("\n")[0];
  }
}

function missingForms(tokens: CompiledMessage, language: string): string[] {
  return tokens.flatMap((token) => {
    if (typeof token === "string" || typeof token[2] !== "object") return [];
    const choices = token[2] as Choices;
    const inside = Object.values(choices).filter(Array.isArray).flatMap((each) =>
      missingForms(each, language)
    );
    if (token[1] !== "plural") return inside;
    const rules = new Intl.PluralRules(language);
    const counts = Array.from({ length: LARGEST_COUNT }, (_, count) => count).filter((count) =>
      !choices[count]
    );
    return [...counts.map((count) => rules.select(count)).filter((form) => !choices[form]), ...inside];
  });
}
