import type { Event } from "@/lib/events/event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { quote } from "@/lib/tables/file_error.ts";
import type { BookedTicket } from "./booked.ts";
import type { Findings } from "./findings.ts";
import { groupInSlices } from "./in_slices.ts";
import type { ImportTarget } from "./outcome.ts";
import { folded } from "./spelling.ts";
import { isWanted } from "./target.ts";

/** As far apart as the doors' opening and the start can be. */
const NEAR_MINUTES = 90;

const OTHER_NIGHT = msg("Lines for the show's other dates are left out");
const OTHER_SHOW = msg("Lines for other shows are left out");
const SEVERAL_SHOWS = msg("The file names several shows, and all are taken for this one");
const OTHER_TIME = msg("The file's time differs from that of the performance");

/** The tickets of each wanted night, in the file's order. `dates` are all the show's. */
export async function matchNights(
  tickets: BookedTicket[],
  dates: Event[],
  target: ImportTarget,
  findings: Findings,
): Promise<Map<Event, BookedTicket[]>> {
  const others = await otherShows(tickets, dates, findings);
  const own = tickets.filter(({ show }) => !others.has(show));
  const starts = await groupInSlices(own, startOf);
  const startsOfDay = Map.groupBy(starts.keys(), (start) => start.slice(0, 10));
  const days = Map.groupBy(dates, (date) => localStart(date).slice(0, 10));
  const wanted = dates.filter((date) => isWanted(target, date));
  const nights = new Map<string, Event | Message>();

  const byNight = await groupInSlices(own, (ticket) => {
    const { date } = ticket;
    const start = startOf(ticket);
    if (!nights.has(start)) {
      const isOnlyStart = startsOfDay.get(date)?.length === 1;
      nights.set(start, date ? nightOn(ticket, days.get(date) ?? [], isOnlyStart, findings) : only(wanted));
    }
    const night = nights.get(start)!;
    if ("slug" in night && isWanted(target, night)) return night;
    if ("slug" in night) findings.warn(OTHER_NIGHT, start, start);
    else if (ticket.status !== "cancelled") findings.refuse(ticket, "unknown_night", night);
    return null;
  });
  return new Map(wanted.flatMap((date) => byNight.has(date) ? [[date, byNight.get(date)!] as const] : []));
}

function startOf({ date, time }: BookedTicket): string {
  return `${date} ${time}`.trim();
}

function localStart({ startsAt, timeZone }: Event): string {
  return toLocalText(startsAt, timeZone);
}

function only(wanted: Event[]): Event | Message {
  return wanted.length === 1 ? wanted[0] : msg("It has no date, and the show has several.");
}

function nightOn(
  ticket: BookedTicket,
  sameDay: Event[],
  isOnlyStart: boolean,
  findings: Findings,
): Event | Message {
  const { date, time } = ticket;
  const awayBy = (night: Event): number => Math.abs(minutes(localStart(night).slice(11)) - minutes(time));
  const exact = time ? sameDay.filter((night) => awayBy(night) === 0) : [];
  // Spreadsheets give midnight to a date that has no time.
  const isTimed = time !== "" && (time !== "00:00" || exact.length > 0);
  const isSoleChoice = isOnlyStart && sameDay.length === 1;
  const near = sameDay.filter((night) => !isTimed || isSoleChoice || awayBy(night) <= NEAR_MINUTES);
  const fitting = exact.length > 0 ? exact : near;
  const standing = fitting.filter(({ status }) => status !== "cancelled");
  const [night, rival] = standing.length > 0 ? standing : fitting;
  const when = isTimed ? startOf(ticket) : date;
  if (!night) return msg("There is no performance on {when}.", { when });
  if (rival) return msg("Several performances fit {when}. Give the time at which it starts.", { when });
  if (isTimed && exact.length === 0) findings.warn(OTHER_TIME, when);
  return night;
}

function minutes(time: string): number {
  return Number(time.slice(0, 2)) * 60 + Number(time.slice(3, 5));
}

/** A whole venue's export names other shows, which may play at the same hour. */
async function otherShows(tickets: BookedTicket[], dates: Event[], findings: Findings): Promise<Set<string>> {
  const names = [...(await groupInSlices(tickets, ({ show }) => show || null)).keys()];
  if (names.length < 2) return new Set();
  const titles = [...new Set(dates.map(({ title }) => title))].map(folded);
  const others = names.filter((name) =>
    !titles.some((title) => folded(name).includes(title) || title.includes(folded(name)))
  );
  const isNamed = others.length < names.length;
  for (const name of others) findings.warn(isNamed ? OTHER_SHOW : SEVERAL_SHOWS, quote(name));
  return new Set(isNamed ? others : []);
}
