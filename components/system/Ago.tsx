import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { type Message, msg, time } from "@/lib/i18n/message.ts";

const UNITS: { seconds: number; ago(count: number): Message }[] = [
  { seconds: 86_400, ago: (count) => msg("{count, plural, one {# day ago} other {# days ago}}", { count }) },
  { seconds: 3_600, ago: (count) => msg("{count, plural, one {# hour ago} other {# hours ago}}", { count }) },
  {
    seconds: 60,
    ago: (count) => msg("{count, plural, one {# minute ago} other {# minutes ago}}", { count }),
  },
];

/** These pages belong to no venue, so there is no clock to show times on. */
export function Ago({ at }: { at: Date }): JSX.Element {
  const t = useWords();
  const seconds = (Date.now() - at.getTime()) / 1000;
  const unit = UNITS.find((unit) => seconds >= unit.seconds);
  return (
    <time
      class="nowrap"
      dateTime={at.toISOString()}
      title={t("{time} UTC", { time: time(at, "UTC", "short") })}
    >
      {unit ? t(unit.ago(Math.floor(seconds / unit.seconds))) : t("just now")}
    </time>
  );
}
