import type { JSX } from "preact";

interface PagerProps {
  /** The page's own address. Its other parameters are kept. */
  url: URL;
  next: string | number | null;
  label?: string;
}

export function Pager({ url, next, label = "Next page" }: PagerProps): JSX.Element | null {
  const isFirst = !url.searchParams.has("after");
  if (isFirst && next === null) return null;
  return (
    <nav class="pager" aria-label="Pages">
      {!isFirst && <a class="button quiet" href={pageAfter(url, null)}>First page</a>}
      {next !== null && <a class="button" rel="next" href={pageAfter(url, next)}>{label}</a>}
    </nav>
  );
}

function pageAfter(url: URL, cursor: PagerProps["next"]): string {
  const page = new URL(url);
  if (cursor === null) page.searchParams.delete("after");
  else page.searchParams.set("after", String(cursor));
  return page.pathname + page.search;
}
