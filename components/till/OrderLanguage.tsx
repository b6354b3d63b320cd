import type { JSX } from "preact";
import { AS_WRITTEN } from "@/components/i18n/as_written.ts";
import { useLanguages } from "@/components/i18n/LanguageLinks.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { languageName } from "@/lib/i18n/language_name.ts";

/** Nothing, where the venue offers only one. */
export function OrderLanguage({ value }: { value?: string }): JSX.Element | null {
  const t = useWords();
  const { offered } = useLanguages();
  if (offered.length < 2) return null;
  return (
    <Select
      name="language"
      label={t("Language of tickets and mail")}
      value={value}
      {...AS_WRITTEN}
      options={offered.map((language) => ({ value: language, label: languageName(language) }))}
    />
  );
}
