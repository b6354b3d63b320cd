import type { JSX } from "preact";
import { PageHead } from "@/components/ui/PageHead.tsx";
import ReadingProgress from "@/islands/ReadingProgress.tsx";

interface StillReadingProps {
  title: string;
  lead: string;
  back: { href: string; label: string };
  percent: number;
  /** The page, which answers `?progress` with how far it is. */
  url: URL;
}

const REFRESH_SECONDS = 2;

export function StillReading({ percent, url, ...head }: StillReadingProps): JSX.Element {
  return (
    <>
      <PageHead {...head} />
      <div class="card">
        <ReadingProgress label={head.title} percent={percent} url={`${url.pathname}?progress`} />
      </div>
      <noscript>
        <meta http-equiv="refresh" content={String(REFRESH_SECONDS)} />
      </noscript>
    </>
  );
}
