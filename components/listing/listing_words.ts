import { salesState } from "@/lib/events/event.ts";
import { type Message, msg, time } from "@/lib/i18n/message.ts";
import type { ListedShow } from "@/lib/search/search.ts";

export function runLine({ event, dates, lastStartsAt }: ListedShow): Message {
  return msg("{dates, plural, one {# performance} other {# performances}}, until {last}", {
    dates,
    last: time(lastStartsAt, event.timeZone, "date"),
  });
}

/** Null while the date that stands for the show can simply be bought. */
export function salesNotice({ event, dates }: ListedShow, soldOut: boolean): Message | null {
  const state = salesState(event);
  if (state === "not_yet") {
    return msg("On sale {date}", { date: time(event.salesOpenAt!, event.timeZone, "date") });
  }
  if (state === "paused") return msg("Sales paused");
  if (state === "closed") return msg("Online sales closed");
  if (!soldOut) return null;
  return dates > 1 ? msg("This date is sold out") : msg("Sold out");
}
