import { useEffect, useState } from "preact/hooks";
import type { Action } from "./choice.ts";

const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 30_000;

/** Feeds the live stream to `act`, and tells whether it is interrupted. */
export function useLive(url: string | undefined, act: (action: Action) => void): boolean {
  const [interrupted, setInterrupted] = useState(false);
  useEffect(() => {
    if (!url) return;
    let source: EventSource | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let retryMs = FIRST_RETRY_MS;
    const close = (): void => {
      clearTimeout(timer);
      source?.close();
    };
    const connect = (): void => {
      close();
      // A hidden tab would tie up one of the browser's few connections to the site.
      if (document.hidden) return;
      source = new EventSource(url);
      for (const type of ["snapshot", "delta"] as const) {
        source.addEventListener(type, ({ data }) => {
          retryMs = FIRST_RETRY_MS;
          act({ type, data });
        });
      }
      source.onopen = () => setInterrupted(false);
      source.onerror = () => {
        setInterrupted(true);
        // The browser retries a dropped connection by itself, but not one that was refused with a status.
        if (source?.readyState !== EventSource.CLOSED) return;
        timer = setTimeout(connect, retryMs * (0.5 + Math.random()));
        retryMs = Math.min(2 * retryMs, LAST_RETRY_MS);
      };
    };
    // Back may restore the page as it was before the hold, and the buyer's own seats would look lost.
    const reloadIfRestored = ({ persisted }: PageTransitionEvent): void => {
      if (persisted) location.reload();
    };
    connect();
    document.addEventListener("visibilitychange", connect);
    addEventListener("pageshow", reloadIfRestored);
    return () => {
      removeEventListener("pageshow", reloadIfRestored);
      document.removeEventListener("visibilitychange", connect);
      close();
    };
  }, [url]);
  return interrupted;
}
