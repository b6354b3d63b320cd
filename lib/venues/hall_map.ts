import type { Hall } from "./hall.ts";
import { toRuns } from "./id_runs.ts";
import { type MapData, mapData, type MapSection } from "./map_data.ts";

const numbered = new WeakMap<Hall, MapSection[]>();

/** The map of an event's plan, with the event's own ids. */
export function hallMap(hall: Hall, openSection?: number): MapData {
  const map = { ...mapData(hall.plan, openSection), planId: hall.planId };
  if (hall.sourceId === hall.planId) return map;
  const sections = numbered.get(hall) ?? map.sections.map((section) => {
    const { firstId, count, wheelchairIds } = section;
    return {
      ...section,
      idRuns: toRuns(hall.ids.subarray(firstId - 1, firstId - 1 + count)),
      ...wheelchairIds && { wheelchairIds: wheelchairIds.map((position) => hall.ids[position - 1]) },
    };
  });
  numbered.set(hall, sections);
  return { ...map, sections, lastId: hall.lastId };
}
