import { type Event, eventFields } from "@/lib/events/event.ts";
import { type EventInput, OPTIONAL_TIMES } from "@/lib/events/event_schema.ts";
import { fromLocalText } from "@/lib/platform/time.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { type EventRow, readTime, toEventRow } from "./event_row.ts";
import { followStart, TIMES_THAT_FOLLOW } from "./follow_start.ts";

/** The columns after an edit. A time that it repeats counts as left alone, since a form posts every field. */
export function changedRow(before: Event, changes: Partial<EventInput>, hall: Hall): EventRow {
  const fields = eventFields(before);
  const typed = { ...fields, status: fields.status === "cancelled" ? "draft" : fields.status, ...changes };
  const input = { ...typed };
  const { timeZone } = input;
  if (timeZone === before.timeZone) {
    // Read again as local text, a time in the hour that the clocks repeat would be refused.
    for (const name of ["startsAt", ...OPTIONAL_TIMES] as const) {
      const at = before[name];
      if (at && input[name] === fields[name]) input[name] = at.toISOString();
    }
  }
  if (typed.startsAt !== fields.startsAt) {
    const leftAlone = TIMES_THAT_FOLLOW.filter((name) => {
      const [at, text] = [before[name], typed[name]];
      return at && text &&
        (text === fields[name] || fromLocalText(text, timeZone).valueOf() === at.getTime());
    });
    const start = { startsAt: readTime("startsAt", input.startsAt, timeZone), timeZone };
    const moved = followStart(leftAlone.map((name) => before[name]!), before, start);
    for (const [index, name] of leftAlone.entries()) input[name] = moved[index].toISOString();
  }
  return toEventRow(input, hall);
}
