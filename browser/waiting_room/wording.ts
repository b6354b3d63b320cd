import { type Message, msg } from "@/lib/i18n/message.ts";

/** No more exact than an estimate deserves. */
export function roughly(seconds: number): Message {
  if (seconds < 60) return msg("less than a minute");
  const minutes = Math.round(seconds / 60);
  if (minutes >= 90) {
    return msg("{hours, plural, one {about an hour} other {about # hours}}", {
      hours: Math.round(minutes / 30) / 2,
    });
  }
  return msg("{minutes, plural, one {about a minute} other {about # minutes}}", {
    minutes: minutes <= 15 ? minutes : 5 * Math.round(minutes / 5),
  });
}
