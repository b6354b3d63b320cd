import type { JSX } from "preact";
import { useLanguages } from "./LanguageLinks.tsx";
import { useWords } from "./words.tsx";

/** Leads to a show's translations. A venue of one language never sees it. */
export function TranslateButton({ showId }: { showId: string }): JSX.Element | null {
  const t = useWords();
  if (useLanguages().offered.length < 2) return null;
  return <a class="button" href={`/admin/shows/${showId}/translations`}>{t("Translate")}</a>;
}
