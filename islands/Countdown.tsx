import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

interface CountdownProps {
  expiresAt: string;
  /** The server's time when it wrote the page, so that a wrong clock on the device does not matter. */
  now: string;
  expiredHref: string;
}

const WARNING_SECONDS = 120;
const ANNOUNCEMENTS: [seconds: number, words: string][] = [
  [30, "30 seconds"],
  [60, "one minute"],
  [WARNING_SECONDS, "two minutes"],
  [300, "five minutes"],
];

export default function Countdown({ expiresAt, now, expiredHref }: CountdownProps): JSX.Element {
  const allowedMs = Date.parse(expiresAt) - Date.parse(now);
  const [elapsedMs, setElapsedMs] = useState<number>();
  const seconds = Math.max(0, Math.ceil((allowedMs - (elapsedMs ?? 0)) / 1000));

  useEffect(() => {
    // Date.now() goes on while the device sleeps, which performance.now() may not.
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const writtenAt = Date.now() - (performance.now() - (navigation?.responseStart ?? 0));
    const tick = (): void => {
      const elapsed = Date.now() - writtenAt;
      setElapsedMs(elapsed);
      if (elapsed >= allowedMs) clearInterval(timer);
    };
    const timer = setInterval(tick, 250);
    tick();
    return () => clearInterval(timer);
  }, [allowedMs]);

  const passed = ANNOUNCEMENTS.find(([limit]) => seconds <= limit && limit * 1000 < allowedMs);
  const tone = seconds === 0 ? "danger" : seconds <= WARNING_SECONDS ? "warning" : "info";
  return (
    <div class={`countdown notice ${tone}`}>
      {seconds > 0 && (
        <p role="timer">
          Your places are held for{" "}
          <time datetime={`PT${seconds}S`}>
            {elapsedMs === undefined ? inWords(seconds) : onClock(seconds)}
          </time>
          {elapsedMs === undefined && " from when this page was loaded"}.
        </p>
      )}
      <div role="status" class={seconds > 0 ? "visually-hidden" : undefined}>
        {seconds > 0 ? passed && `Less than ${passed[1]} left to finish your order.` : (
          <>
            <strong>Your time ran out,</strong> and the places are no longer held.{" "}
            <a href={expiredHref}>Choose again</a>
          </>
        )}
      </div>
    </div>
  );
}

function onClock(seconds: number): string {
  const twoDigits = (value: number): string => String(value % 60).padStart(2, "0");
  const minutes = Math.floor(seconds / 60);
  return `${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes)}`}:${
    twoDigits(seconds)
  }`;
}

function inWords(seconds: number): string {
  if (seconds < 120) return seconds === 1 ? "1 second" : `${seconds} seconds`;
  return seconds < 7200 ? `${Math.floor(seconds / 60)} minutes` : `${Math.floor(seconds / 3600)} hours`;
}
