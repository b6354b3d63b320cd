import { createContext, type JSX } from "preact";
import { useContext } from "preact/hooks";
import { AS_WRITTEN } from "@/components/i18n/as_written.ts";
import { languageName } from "@/lib/i18n/language_name.ts";
import { useWords } from "./words.tsx";

/** The languages that the venue offers, and how to get to this page in each. */
export interface PageLanguages {
  offered: string[];
  /** What keeps the visitor's place. Null on a page where there is nothing to switch. */
  query: string | null;
  /** The address of a page that search engines may list, without its query. */
  publicUrl?: string;
}

export const Offered = createContext<PageLanguages>({ offered: [], query: null });

export function useLanguages(): PageLanguages {
  return useContext(Offered);
}

function queryFor(query: string, language: string): string {
  return `?${query}${query && "&"}lang=${language}`;
}

/** A menu that works without script. */
export function LanguageMenu(): JSX.Element | null {
  const t = useWords();
  const { offered, query } = useLanguages();
  if (offered.length < 2 || query === null) return null;
  return (
    <details class="language-menu">
      <summary aria-label={t("Language: {code}", { code: t.language.toUpperCase() })}>
        {t.language.toUpperCase()}
      </summary>
      <div>
        {offered.map((language) => (
          <a
            key={language}
            href={queryFor(query, language)}
            lang={language}
            {...AS_WRITTEN}
            aria-current={language === t.language || undefined}
          >
            {languageName(language)}
          </a>
        ))}
      </div>
    </details>
  );
}

/** For the head: tells search engines of the page in each language. */
export function AlternateLinks(): JSX.Element | null {
  const { offered, query, publicUrl } = useLanguages();
  if (offered.length < 2 || !publicUrl || query) return null;
  return (
    <>
      <link rel="alternate" hreflang="x-default" href={publicUrl} />
      {offered.map((language) => (
        <link key={language} rel="alternate" hreflang={language} href={publicUrl + queryFor("", language)} />
      ))}
    </>
  );
}
