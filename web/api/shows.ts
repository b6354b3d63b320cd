import { z } from "zod";
import { ownFields } from "@/lib/events/editing/show_values.ts";
import { distancesSchema } from "@/lib/events/editing/update_show.ts";
import type { Event } from "@/lib/events/event.ts";
import { SHARED_FIELDS, type Show, showFields } from "@/lib/events/show.ts";
import { eventJson } from "./json.ts";
import { eventShape } from "./shapes.ts";

export const showShape = eventShape
  .omit({
    showId: true,
    label: true,
    startsAt: true,
    status: true,
    salesCloseAt: true,
    checkinOpensAt: true,
    checkinClosesAt: true,
  })
  .extend({
    id: z.string().describe("The `showId` of its performances"),
    ...distancesSchema.shape,
    performances: z.array(eventShape.extend({
      differences: z.array(z.enum(SHARED_FIELDS)).describe(
        "The fields that a change to the show leaves alone",
      ),
    })).describe("Soonest first. Drafts only with a token"),
  });

export const imageQuery = z.object({
  only: z.stringbool().default(false).describe("Leaves the show and its other performances as they are"),
});

export function showJson(show: Show, dates: Event[]): z.output<typeof showShape> {
  const { id, venueName, version } = show;
  return {
    id,
    ...showFields(show),
    venueName,
    imageUrl: show.imageId && `/images/${show.imageId}`,
    version,
    performances: dates.map((date) => ({ ...eventJson(date), differences: ownFields(show, date) })),
  };
}
