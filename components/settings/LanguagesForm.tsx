import type { JSX } from "preact";
import { AS_WRITTEN } from "@/components/i18n/as_written.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { languageName } from "@/lib/i18n/language_name.ts";
import type { Languages } from "@/lib/i18n/languages.ts";

export function LanguagesForm({ languages }: { languages: Languages }): JSX.Element {
  const t = useWords();
  const { offered, catalogues, ownFolder } = languages;
  return (
    <form method="post" action="/admin/languages" class="form" id="languages">
      <fieldset class="card stack">
        <legend>{t("Languages")}</legend>
        <p class="muted">
          {t(
            "For buyers' pages, mail and tickets, and the door. The translations were made by a language model, " +
              "and nobody has reviewed them.",
          )}
        </p>
        <div class="cluster" {...AS_WRITTEN}>
          {catalogues.languages.map((language) => (
            <Checkbox
              key={language}
              id={`offer-${language}`}
              name="offered"
              value={language}
              label={languageName(language)}
              checked={offered.includes(language)}
            />
          ))}
        </div>
        <Select
          name="main"
          label={t("Main language")}
          hint={t("For buyers whose browser asks for none of these. It is always offered.")}
          value={offered[0]}
          {...AS_WRITTEN}
          options={catalogues.languages.map((value) => ({ value, label: languageName(value) }))}
        />
        <details>
          <summary>{t("Correct a translation, or add a language")}</summary>
          <p class="small">
            {t("Copy a .po file from the first folder to the second, edit it, and restart Usher.")}
          </p>
          <pre>{`${catalogues.folders[0]}\n${ownFolder}`}</pre>
        </details>
        <div class="actions">
          <button type="submit" class="button">{t("Save languages")}</button>
          {offered.length > 1 && <a href="/admin/translations">{t("Translate your terms and other texts")}
          </a>}
        </div>
      </fieldset>
    </form>
  );
}
