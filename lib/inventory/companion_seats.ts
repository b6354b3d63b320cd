import type { Event } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { type Companions, companionsOf } from "@/lib/venues/companions.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import type { View } from "./view.ts";

/** The seats that buyers get only with a wheelchair place. Undefined if there are none. */
export function keptCompanions(event: Event, hall: Hall): Companions | undefined {
  return event.keepCompanionSeats && hall.wheelchairIds.length > 0 ? companionsOf(hall) : undefined;
}

/** Refuses a selection that has a companion seat without its wheelchair place. */
export function refuseCompanionAlone(hall: Hall, kept: Companions, selection: number[]): Refusal | null {
  const alone = selection.filter((id) => kept.get(id)?.every((place) => !selection.includes(place)));
  if (alone.length === 0) return null;
  const message = msg(
    "{seat} is kept for a wheelchair user's companion. Choose it with the wheelchair place {place}, or choose another seat.",
    {
      seat: shortPlaceLabel(hall.place(alone[0])),
      place: shortPlaceLabel(hall.place(kept.get(alone[0])![0])),
    },
  );
  return new Refusal("conflict", "companion_seat", message, { seats: alone });
}

/** The free places, less the companion seats whose wheelchair place has gone. */
export function countOnSale(event: Event, { hall, states, free }: View): number {
  const stranded = [...keptCompanions(event, hall) ?? []]
    .filter(([id, places]) => states[id] === 0 && places.every((place) => states[place] !== 0));
  return free - stranded.length;
}
