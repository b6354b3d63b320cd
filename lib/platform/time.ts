import { type Message, msg } from "@/lib/i18n/message.ts";

const formats = new Map<string, Intl.DateTimeFormat>();

const STYLES = {
  long: {
    weekday: "long",
    day: "numeric",
    month: "long",
    year: "numeric",
    hour: "numeric",
    minute: "2-digit",
  },
  short: { day: "numeric", month: "short", year: "numeric", hour: "numeric", minute: "2-digit" },
  date: { weekday: "short", day: "numeric", month: "short", year: "numeric" },
  time: { hour: "numeric", minute: "2-digit" },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

export type TimeStyle = keyof typeof STYLES;

/** An instant as the clock at the venue shows it. */
export function formatTime(
  at: Date,
  timeZone: string,
  locale: string,
  style: TimeStyle = "long",
): string {
  const key = `${locale} ${timeZone} ${style}`;
  let format = formats.get(key);
  if (!format) formats.set(key, format = new Intl.DateTimeFormat(locale, { ...STYLES[style], timeZone }));
  return format.format(at);
}

export function inZone(at: Date, timeZone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(at.getTime()).toZonedDateTimeISO(timeZone);
}

/** "2031-02-14T19:30", as forms and the API write a time at the venue. */
export function toLocalText(at: Date, timeZone: string): string {
  const local = inZone(at, timeZone).toPlainDateTime();
  return local.toString({ smallestUnit: local.second ? "second" : "minute" });
}

/**
 * Reads a time at the venue, or an instant if the text ends in Z or an offset. A message says
 * why it names no single moment.
 */
export function fromLocalText(text: string, timeZone: string): Date | Message {
  const malformed = msg("Give a date and time such as 2031-02-14T19:30.");
  const match = /^[12]\d{3}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/.exec(text);
  if (!match) return malformed;
  try {
    if (match[1]) return new Date(Temporal.Instant.from(text).epochMilliseconds);
    const local = Temporal.PlainDateTime.from(text);
    const earlier = local.toZonedDateTime(timeZone, { disambiguation: "earlier" });
    const later = local.toZonedDateTime(timeZone, { disambiguation: "later" });
    if (earlier.equals(later)) return new Date(earlier.epochMilliseconds);
    const when = { time: text.slice(11, 16), date: text.slice(0, 10), timeZone };
    return earlier.toPlainDateTime().equals(local)
      ? msg(
        "{time} on {date} happens twice in {timeZone}, because the clocks go back that night. " +
          "Choose another time.",
        when,
      )
      : msg(
        "{time} on {date} does not exist in {timeZone}, because the clocks go forward that night. " +
          "Choose another time.",
        when,
      );
  } catch {
    return malformed;
  }
}
