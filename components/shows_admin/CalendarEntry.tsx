import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { msg } from "@/lib/i18n/message.ts";
import type { ShowDate } from "./DateList.tsx";

const NOT_ON_SALE = { draft: msg("Draft"), paused: msg("Paused"), cancelled: msg("Cancelled") };

export function CalendarEntry({ date }: { date: ShowDate }): JSX.Element {
  const t = useWords();
  const { status, sold, unpaid, placeCount } = date;
  return (
    <a class={`calendar-entry ${status}`} href={`/admin/events/${date.slug}`}>
      <strong>{t.time(date.startsAt, date.timeZone, "time")}</strong>
      {date.label && <span>{date.label}</span>}
      {status !== "on_sale" && <span>{t(NOT_ON_SALE[status])}</span>}
      {date.differences.length > 0 && <span>{t("Differs")}</span>}
      <span>{t("{sold, number} sold", { sold })}</span>
      {unpaid > 0 && <span>{t("and {count, number} unpaid", { count: unpaid })}</span>}
      <progress value={sold + unpaid} max={placeCount} aria-hidden="true" />
    </a>
  );
}
