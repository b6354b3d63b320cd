import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords, withWords } from "@/components/i18n/words.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";

interface CountdownProps {
  expiresAt: string;
  /** The server's time when it wrote the page, so that a wrong clock on the device does not matter. */
  now: string;
  expiredHref: string;
  /** In a basket of several, the performance whose hold ends first. */
  night?: string;
  /** In the checkout's form, it offers the buttons that post `intent=extend` and `intent=retake`. */
  offers?: { extend: boolean };
}

const WARNING_SECONDS = 120;
const ANNOUNCEMENTS: [seconds: number, text: Message][] = [
  [30, msg("Less than 30 seconds left to finish your order.")],
  [60, msg("Less than one minute left to finish your order.")],
  [WARNING_SECONDS, msg("Less than two minutes left to finish your order.")],
  [300, msg("Less than five minutes left to finish your order.")],
];

function Countdown({ expiresAt, now, expiredHref, night, offers }: CountdownProps): JSX.Element {
  const t = useWords();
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
          <Rich
            text={elapsedMs === undefined
              ? msg("Your places are held for <time>{left}</time> from when this page was loaded.", {
                left: inWords(seconds),
              })
              : msg("Your places are held for <time>{left}</time>.", { left: onClock(seconds) })}
            tags={{ time: (text) => <time datetime={`PT${seconds}S`}>{text}</time> }}
          />
        </p>
      )}
      {offers?.extend && seconds > 0 && seconds <= WARNING_SECONDS && elapsedMs !== undefined && (
        <button type="submit" class="button small" name="intent" value="extend" formnovalidate>
          {t("Keep them longer")}
        </button>
      )}
      <div role="status" class={seconds > 0 ? "visually-hidden" : undefined}>
        {seconds > 0 ? passed && t(passed[1]) : (
          <>
            <Rich
              text={night
                ? msg("<b>Your time ran out,</b> and the places for {night} are no longer held.", { night })
                : msg("<b>Your time ran out,</b> and the places are no longer held.")}
              tags={{ b: (text) => <strong>{text}</strong> }}
            />{" "}
            <a href={expiredHref}>{night ? t("See what is left in your basket") : t("Choose again")}</a>
          </>
        )}
      </div>
      {offers && seconds === 0 && (
        <button type="submit" class="button primary" name="intent" value="retake" formnovalidate>
          {t("Take the same seats again")}
        </button>
      )}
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

function inWords(seconds: number): Message {
  if (seconds < 120) return msg("{count, plural, one {# second} other {# seconds}}", { count: seconds });
  return seconds < 7200
    ? msg("{count, plural, one {# minute} other {# minutes}}", { count: Math.floor(seconds / 60) })
    : msg("{count, plural, one {# hour} other {# hours}}", { count: Math.floor(seconds / 3600) });
}

export default withWords(Countdown);
