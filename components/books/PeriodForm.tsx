import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { BookSelect, ShowSelect } from "@/components/reports/Filters.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { around, type Period } from "@/lib/books/periods.ts";
import type { Message } from "@/lib/i18n/message.ts";
import { type Book, bookKey, type ShowChoice } from "@/lib/reports/scope.ts";
import { booksHref } from "./links.ts";

export interface PeriodFormProps {
  books: Book[];
  book: Book;
  shows: ShowChoice[];
  today: string;
  /** As typed, which may be no dates at all. */
  typed: Period & { show?: string };
  errors?: Record<string, Message>;
}

export function PeriodForm(
  { path, books, book, shows, today, typed, errors }: PeriodFormProps & { path: string },
): JSX.Element {
  const t = useWords();
  const usual: [string, Period][] = [
    [t("Today"), { from: today, to: today }],
    [t("This month"), { ...around(today, "month"), to: today }],
    [t("Last month"), around(today, "month", 1)],
    [t("This year"), { ...around(today, "year"), to: today }],
    [t("Last year"), around(today, "year", 1)],
  ];
  return (
    <div class="stack-small no-print">
      <form class="inline-form books-filter">
        <BookSelect books={books} chosen={book} />
        <Field name="from" type="date" label={t("From")} value={typed.from} error={errors?.from} />
        <Field name="to" type="date" label={t("To")} value={typed.to} error={errors?.to} />
        <ShowSelect shows={shows} value={typed.show} error={errors?.show} />
        <button type="submit" class="button">{t("Show")}</button>
      </form>
      <nav class="cluster" aria-label={t("Usual periods")}>
        {usual.map(([label, period]) => (
          <a
            key={label}
            class="button small quiet"
            href={booksHref(path, { book: bookKey(book), ...period, show: typed.show })}
          >
            {label}
          </a>
        ))}
      </nav>
    </div>
  );
}
