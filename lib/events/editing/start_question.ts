// What the pages ask before they save a start that may be mistyped. The API does not ask.
import type { Event } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Reader } from "@/lib/platform/database.ts";
import { idRange } from "@/lib/platform/ids.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { Start } from "./follow_start.ts";

const YEAR_MS = 365.25 * 86_400_000;
/** Few venues sell further ahead. */
const USUAL_YEARS_AHEAD = 3;

export interface QuestionedStart extends Start {
  /** Null for a date that is not odd in itself. */
  oddity: "past" | "far_ahead" | null;
  yearsAhead: number;
}

/** Nothing is saved until the form comes back with `answer`, which is a yes to these very starts. */
export class StartQuestion extends Refusal {
  readonly answer: string;

  constructor(readonly starts: QuestionedStart[], readonly mails: number, readonly before?: Start) {
    super("conflict", "start_unconfirmed", msg("Nothing has been saved yet."));
    this.answer = starts.map(({ startsAt }) => startsAt.toISOString()).join(" ");
  }
}

/** For new events and copies, of which nobody is mailed. */
export function askAboutNewStarts(starts: Start[], confirmed: string): void {
  const question = new StartQuestion(starts.map(examine).filter((start) => start.oddity), 0);
  if (question.starts.length > 0 && question.answer !== confirmed) throw question;
}

export async function askAboutMove(sql: Reader, event: Event, to: Start, confirmed: string): Promise<void> {
  if (to.startsAt.getTime() === event.startsAt.getTime()) return;
  const start = examine(to);
  const mails = event.status === "cancelled" ? 0 : await countMails(sql, event.id);
  const question = new StartQuestion([start], mails, event);
  if ((start.oddity || mails > 0) && question.answer !== confirmed) throw question;
}

function examine({ startsAt, timeZone }: Start): QuestionedStart {
  const years = (startsAt.getTime() - Date.now()) / YEAR_MS;
  const oddity = years < 0 ? "past" : years > USUAL_YEARS_AHEAD ? "far_ahead" : null;
  return { startsAt, timeZone, oddity, yearsAhead: Math.round(years) };
}

/** One for each order's buyer and for each friend who was given one of its tickets, if they have an address. */
async function countMails(sql: Reader, eventId: number): Promise<number> {
  const [first, last] = idRange(eventId);
  const [{ count }] = await sql<{ count: number }[]>`
    select count(distinct (t.order_id, t.holder_email)) from tickets t join orders o on o.id = t.order_id
    where t.id between ${first} and ${last}
      and (t.status = 'valid' or (t.status = 'pending' and o.method = 'offline'))
      and case when t.holder_key is null then o.email <> '' else t.holder_email <> '' end`;
  return count;
}
