import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

interface ReadingProgressProps {
  label: string;
  percent: number;
  /** Answers `{ progress }`, which is null once the reading is over. */
  url: string;
}

const POLL_MS = 700;

/** Follows the reading of a file, and loads the page again when it is over. */
export default function ReadingProgress({ label, percent, url }: ReadingProgressProps): JSX.Element {
  const [shown, setShown] = useState(percent);
  useEffect(() => {
    let timer = setTimeout(poll, POLL_MS);
    async function poll(): Promise<void> {
      const response = await fetch(url).catch(() => null);
      if (response && response.status < 429) {
        // Whatever is not progress, such as the sign-in page, is for the page itself to show.
        const { progress } = await response.json().catch(() => ({}));
        if (typeof progress !== "number") return location.reload();
        setShown(progress);
      }
      timer = setTimeout(poll, POLL_MS);
    }
    return () => clearTimeout(timer);
  }, [url]);
  return <progress max={100} value={shown} aria-label={label} />;
}
