import { useEffect, useState } from "preact/hooks";
import { timeLimit } from "@/browser/time_limit.ts";

const RETRY_SECONDS = 5;
const TIMEOUT_MS = 10_000;

/**
 * Keeps `initial` fresh from a JSON address until `pauseSeconds` gives null. `offline` is set while the last try
 * has failed. If the thing is gone or no longer ours to see, the page is reloaded, and says so itself.
 */
export function usePolling<T>(
  url: string,
  initial: T,
  pauseSeconds: (value: T) => number | null,
): { value: T; offline: boolean } {
  const [state, setState] = useState({ value: initial, offline: false });
  useEffect(() => {
    const seconds = state.offline ? RETRY_SECONDS : pauseSeconds(state.value);
    if (seconds === null) return;
    const poll = async (): Promise<void> => {
      try {
        const response = await fetch(url, { signal: timeLimit(TIMEOUT_MS) });
        if (response.status === 404 || response.redirected) return location.reload();
        setState(
          response.ok ? { value: await response.json(), offline: false } : { ...state, offline: true },
        );
      } catch {
        setState({ ...state, offline: true });
      }
    };
    // The jitter keeps a crowd that arrived together from asking together.
    const timer = setTimeout(poll, seconds * (750 + 500 * Math.random()));
    return () => clearTimeout(timer);
  }, [url, state]);
  return state;
}
