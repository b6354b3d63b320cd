// What a guest needs to know before coming, worded once for pages, tickets and mail.
import { type Message, msg, own, time, verbatim } from "@/lib/i18n/message.ts";
import type { Event } from "./event.ts";

/** A performance, or a show, which has no start. */
export type Visit =
  & Pick<
    Event,
    | "doorsMinutes"
    | "durationMinutes"
    | "showDuration"
    | "intervals"
    | "ageGuidance"
    | "accessInfo"
    | "timeZone"
  >
  & { startsAt?: Date };

export type VisitFact = [label: Message, value: Message];

export function doorsOpenAt(
  { startsAt, doorsMinutes }: Pick<Visit, "startsAt" | "doorsMinutes">,
): Date | null {
  return startsAt && doorsMinutes !== null ? new Date(startsAt.getTime() - doorsMinutes * 60_000) : null;
}

/** Doors, running time and age guidance, as far as they are given. Each is a few words. */
export function briefVisitFacts(visit: Visit): VisitFact[] {
  const facts: [Message, Message | null][] = [
    [msg("Doors open"), doors(visit)],
    [msg("Running time"), visit.showDuration ? runningTime(visit) : null],
    [msg("Age guidance"), visit.ageGuidance ? verbatim(own(visit.ageGuidance)) : null],
  ];
  return facts.filter((fact): fact is VisitFact => fact[1] !== null);
}

/** Those, and the access information, which may run to several lines. */
export function visitFacts(visit: Visit): VisitFact[] {
  const brief = briefVisitFacts(visit);
  return visit.accessInfo ? [...brief, [msg("Accessibility"), verbatim(own(visit.accessInfo))]] : brief;
}

function doors(visit: Visit): Message | null {
  if (visit.doorsMinutes === null) return null;
  const at = doorsOpenAt(visit);
  return at
    ? verbatim(time(at, visit.timeZone, "time"))
    : msg("{length} before the start", { length: length(visit.doorsMinutes) });
}

function runningTime({ durationMinutes, intervals }: Visit): Message {
  return intervals === 0
    ? length(durationMinutes)
    : msg("{length}, with {intervals, plural, one {an interval} other {# intervals}}", {
      length: length(durationMinutes),
      intervals,
    });
}

function length(total: number): Message {
  const [hours, minutes] = [Math.floor(total / 60), total % 60];
  if (hours === 0) return msg("{minutes} min", { minutes });
  return minutes === 0 ? msg("{hours} h", { hours }) : msg("{hours} h {minutes} min", { hours, minutes });
}

/** As running text, for where there is no room for a table. */
export function visitLines(visit: Visit): Message[] {
  return visitFacts(visit).map(([label, value]) => msg("{label}: {value}", { label, value }));
}
