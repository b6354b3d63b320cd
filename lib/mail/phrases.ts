// What several mails say alike.
import { shownTitle } from "@/lib/events/event.ts";
import { list, type Message, msg, own, time, type Value } from "@/lib/i18n/message.ts";

export interface Night {
  title: string;
  label?: string;
  startsAt: Date | string;
  timeZone: string;
}

/** The subject of every mail about events, so that a rehearsal's is never taken for a real one. */
export function subjectAbout(events: { title: string; testMode: boolean }[], about: Message): Message {
  return subject(about, titlesOf(events), events.some((event) => event.testMode));
}

/** For news of one night, which must not be taken for news of its whole show. */
export function subjectAboutNight(
  night: Night & { testMode: boolean },
  about: Message,
): Message {
  const when = time(new Date(night.startsAt), night.timeZone, "short");
  return subject(about, msg("{title} on {when}", { title: shownTitle(night), when }), night.testMode);
}

function subject(about: Message, title: Value, testMode: boolean): Message {
  return testMode
    ? msg("[TEST] {about}: {title}", { about, title })
    : msg("{about}: {title}", { about, title });
}

export function greeting(name: string): Message {
  return name ? msg("Hello {name},", { name }) : msg("Hello,");
}

const MOST_TITLES = 3;

function titlesOf(events: { title: string }[]): Value {
  const titles = [...new Set(events.map((event) => event.title))].map(own);
  if (titles.length <= MOST_TITLES) return list(titles);
  return msg("{title} and {count, plural, one {# other show} other {# other shows}}", {
    title: titles[0],
    count: titles.length - 1,
  });
}
