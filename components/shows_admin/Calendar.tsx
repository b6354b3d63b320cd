import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { byMonth, monthName, weekdayNames } from "@/components/show/calendar_words.ts";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Start } from "@/lib/events/editing/follow_start.ts";
import { inZone } from "@/lib/platform/time.ts";

interface CalendarProps<Dated> {
  dates: Dated[];
  /** What a day's cell says of one date. */
  entry: (date: Dated) => ComponentChildren;
}

/** A table for each month that has a date, from its first week with one to its last. */
export function Calendar<Dated extends Start>({ dates, entry }: CalendarProps<Dated>): JSX.Element {
  const t = useWords();
  const weekdays = weekdayNames(t, "short");
  return (
    <>
      {[...byMonth(dates)].map(([month, dates]) => {
        const byDay = Map.groupBy(dates, ({ startsAt, timeZone }) => inZone(startsAt, timeZone).day);
        return (
          <section key={month} class="calendar stack-small">
            <h2>{monthName(t, month)}</h2>
            <ScrollTable label={monthName(t, month)}>
              <thead>
                <tr>{weekdays.map((name) => <th key={name} scope="col">{name}</th>)}</tr>
              </thead>
              <tbody>
                {weeksOf(month, [...byDay.keys()]).map((week) => (
                  <tr key={week.join()}>
                    {week.map((day, index) => (
                      <td key={index}>
                        {day && <p class="hint">{t.number(day)}</p>}
                        {day && byDay.get(day)?.map(entry)}
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </ScrollTable>
          </section>
        );
      })}
    </>
  );
}

/** Monday to Sunday. A day of another month is null. */
function weeksOf(month: string, busyDays: number[]): (number | null)[][] {
  const { dayOfWeek, daysInMonth } = Temporal.PlainDate.from(`${month}-01`);
  const weeks: (number | null)[][] = [];
  for (let monday = 2 - dayOfWeek; monday <= Math.max(...busyDays); monday += 7) {
    if (monday + 6 < Math.min(...busyDays)) continue;
    const days = Array.from({ length: 7 }, (_, index) => monday + index);
    weeks.push(days.map((day) => day >= 1 && day <= daysInMonth ? day : null));
  }
  return weeks;
}
