import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";

interface PagerProps {
  /** The page's own address. Its other parameters are kept. */
  url: URL;
  next: string | number | null;
  label?: string;
}

export function Pager({ url, next, label }: PagerProps): JSX.Element | null {
  const t = useWords();
  const isFirst = !url.searchParams.has("after");
  if (isFirst && next === null) return null;
  return (
    <nav class="pager" aria-label={t("Pages")}>
      {!isFirst && <a class="button quiet" href={pageAfter(url, null)}>{t("First page")}</a>}
      {next !== null && <a class="button" rel="next" href={pageAfter(url, next)}>{label ?? t("Next page")}
      </a>}
    </nav>
  );
}

function pageAfter(url: URL, cursor: PagerProps["next"]): string {
  const page = new URL(url);
  if (cursor === null) page.searchParams.delete("after");
  else page.searchParams.set("after", String(cursor));
  return page.pathname + page.search;
}
