import { type Message, msg, time } from "@/lib/i18n/message.ts";

interface Dated {
  startsAt: Date;
  timeZone: string;
}

/** "6 performances, 3 October 2031 to 14 May 2032". The nights are the soonest first. */
export function seasonDates(nights: Dated[]): Message {
  const [first, last] = [nights[0], nights[nights.length - 1]]
    .map(({ startsAt, timeZone }) => time(startsAt, timeZone, "date"));
  return msg("{count, plural, one {# performance, on {first}} other {# performances, {first} to {last}}}", {
    count: nights.length,
    first,
    last,
  });
}
