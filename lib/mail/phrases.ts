// What several mails say alike.
import { list, type Message, msg, type Value } from "@/lib/i18n/message.ts";

/** The subject of every mail about events, so that a rehearsal's is never taken for a real one. */
export function subjectAbout(events: { title: string; testMode: boolean }[], about: Message): Message {
  const values = { about, title: titlesOf(events) };
  return events.some((event) => event.testMode)
    ? msg("[TEST] {about}: {title}", values)
    : msg("{about}: {title}", values);
}

export function greeting(name: string): Message {
  return name ? msg("Hello {name},", { name }) : msg("Hello,");
}

const MOST_TITLES = 3;

function titlesOf(events: { title: string }[]): Value {
  const titles = [...new Set(events.map((event) => event.title))];
  if (titles.length <= MOST_TITLES) return list(titles);
  return msg("{title} and {count, plural, one {# other show} other {# other shows}}", {
    title: titles[0],
    count: titles.length - 1,
  });
}
