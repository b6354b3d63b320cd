import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Select } from "@/components/ui/Select.tsx";
import type { Message } from "@/lib/i18n/message.ts";
import { type Book, bookKey, type ShowChoice } from "@/lib/reports/scope.ts";

/** With one book there is nothing to choose. */
export function BookSelect({ books, chosen }: { books: Book[]; chosen: Book }): JSX.Element | null {
  const t = useWords();
  if (books.length < 2) return null;
  const options = books.map((book) => ({
    value: bookKey(book),
    label: book.testMode
      ? t("Test events in {currency}", { currency: book.currency })
      : t("Live events in {currency}", { currency: book.currency }),
  }));
  return <Select name="book" label={t("Sales of")} options={options} value={bookKey(chosen)} />;
}

export function ShowSelect(
  { shows, value, error }: { shows: ShowChoice[]; value?: string; error?: Message },
): JSX.Element {
  const t = useWords();
  const byTitle = Map.groupBy(shows, ({ title }) => title);
  const options = shows.map(({ id, title, firstStartsAt, timeZone }) => ({
    value: id,
    label: byTitle.get(title)!.length > 1 ? `${title} · ${t.time(firstStartsAt, timeZone, "short")}` : title,
  }));
  return (
    <Select
      name="show"
      label={t("Production")}
      options={[{ value: "", label: t("All shows") }, ...options]}
      {...{ value, error }}
    />
  );
}
