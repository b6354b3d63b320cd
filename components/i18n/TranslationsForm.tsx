import type { JSX } from "preact";
import { AS_WRITTEN } from "@/components/i18n/as_written.ts";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { TextArea } from "@/components/ui/TextArea.tsx";
import { languageName } from "@/lib/i18n/language_name.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { isProse, type TextKind } from "@/lib/translations/own_texts.ts";
import type { TranslatedText } from "@/lib/translations/translations.ts";
import { useLanguages } from "./LanguageLinks.tsx";
import { useWords } from "./words.tsx";

const LABELS: Record<TextKind, Message> = {
  title: msg("Title"),
  description: msg("Description"),
  genre: msg("Genre"),
  label: msg("Label"),
  ageGuidance: msg("Age guidance"),
  accessInfo: msg("Accessibility"),
  offlineInstructions: msg("How to pay"),
  priceName: msg("Concession"),
  addOn: msg("Add-on"),
  addOnDescription: msg("Description of the add-on"),
  terms: msg("Terms of sale"),
  appealHeading: msg("Heading of the appeal for donations"),
  appealMessage: msg("Appeal for donations"),
  seasonTitle: msg("Season"),
  seasonDescription: msg("Description of the season"),
  offer: msg("Offer"),
  seatNote: msg("Note on seats"),
};

interface TranslationsFormProps {
  language: string;
  texts: TranslatedText[];
  /** By the texts' ids. */
  typed?: Record<string, string>;
  refusal?: Refusal;
}

/** One language at a time, each text under the main one. */
export function TranslationsForm(
  { language, texts, typed = {}, refusal }: TranslationsFormProps,
): JSX.Element {
  const t = useWords();
  const { offered } = useLanguages();
  if (texts.length === 0) return <EmptyState title={t("There is nothing to translate yet")} />;
  const homeless = Object.entries(typed).filter(([id, text]) =>
    text && !texts.some((each) => each.id === id)
  );
  return (
    <>
      <nav class="chips" aria-label={t("Languages")}>
        {offered.map((each) => (
          <a
            key={each}
            class="chip"
            href={`?into=${each}`}
            aria-current={each === language ? "page" : undefined}
          >
            <span lang={each} {...AS_WRITTEN}>{languageName(each)}</span>
            <span class="count">
              {texts.filter(({ translations }) => translations[each]).length}/{texts.length}
            </span>
          </a>
        ))}
      </nav>
      {refusal && (
        <Notice tone="danger">
          <p>
            {homeless.length > 0
              ? t("The main text has changed meanwhile. Check your translation against the new one.")
              : t("Nothing has been saved yet. Check the fields marked below.")}
          </p>
          {homeless.map(([id, text]) => <p key={id} class="keep-lines">{text}</p>)}
        </Notice>
      )}
      <form method="post" action={`?into=${language}`} class="form">
        {texts.map(({ id, kind, text, translations, outdated }) => {
          const control = {
            name: id,
            label: languageName(language),
            value: typed[id] ?? translations[language] ?? "",
            error: refusal?.details.fields?.[id],
            lang: language,
            dir: "auto" as const,
          };
          return (
            <fieldset key={id} class="card stack-small">
              <legend>{t(LABELS[kind])}</legend>
              <p class="keep-lines muted">{text}</p>
              {outdated.includes(language) && (
                <Notice tone="warning">
                  {t("The main text has changed since this was translated. Check it, and save.")}
                </Notice>
              )}
              {isProse(kind) ? <TextArea {...control} /> : <Field {...control} />}
            </fieldset>
          );
        })}
        <button type="submit" class="button primary">{t("Save translations")}</button>
      </form>
    </>
  );
}
