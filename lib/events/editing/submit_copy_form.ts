import type { Event } from "@/lib/events/event.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { copyEvent, copySchema } from "./copy_event.ts";
import { readTime } from "./event_row.ts";
import { askAboutNewStarts } from "./start_question.ts";

export interface TypedCopies {
  rows: { date: string; time: string }[];
  publish: boolean;
}

export async function submitCopies(
  services: InventoryServices,
  actor: Actor,
  event: Event,
  { rows, publish }: TypedCopies,
  confirmedStarts: string,
): Promise<Event[]> {
  const { timeZone } = event;
  const input = parseInput(copySchema, {
    startsAt: rows.map(({ date, time }) => `${date}T${time}`),
    status: publish ? "on_sale" : "draft",
  });
  const starts = input.startsAt.map((text, index) => ({
    startsAt: readTime(`startsAt.${index}`, text, timeZone),
    timeZone,
  }));
  // A copy in the past is refused whatever the answer.
  if (starts.every(({ startsAt }) => startsAt.getTime() > Date.now())) {
    askAboutNewStarts(starts, confirmedStarts);
  }
  return await copyEvent(services, actor, event, input);
}
