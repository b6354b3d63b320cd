import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { type Book, bookKey } from "@/lib/reports/scope.ts";

const TABS = {
  takings: { label: msg("Takings"), path: "/admin/books" },
  owed: { label: msg("What is owed"), path: "/admin/books/owed" },
  journal: { label: msg("Journal"), path: "/admin/books/journal" },
};

interface BooksHeadProps {
  current: keyof typeof TABS;
  book: Book;
  lead: string;
  /** The page's actions. */
  children?: ComponentChildren;
}

export function BooksHead({ current, book, lead, children }: BooksHeadProps): JSX.Element {
  const t = useWords();
  return (
    <>
      <PageHead title={t(TABS[current].label)} lead={lead}>{children}</PageHead>
      <nav class="tabs" aria-label={t("Books")}>
        {Object.entries(TABS).map(([tab, { label, path }]) => (
          <a
            key={tab}
            href={`${path}?book=${bookKey(book)}`}
            aria-current={tab === current ? "page" : undefined}
          >
            {t(label)}
          </a>
        ))}
      </nav>
      <TestNotice book={book} />
    </>
  );
}

export function TestNotice({ book }: { book: Book }): JSX.Element | null {
  const t = useWords();
  return book.testMode
    ? <Notice tone="warning">{t("These are test sales. No real money changed hands.")}</Notice>
    : null;
}
