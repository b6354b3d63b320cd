/** The id of the JSON block that lists a page's islands. */
export const ISLAND_LIST_ID = "fresh-islands";

export interface PlacedIsland {
  script: string;
  props: Record<string, unknown>;
}

/** The text of the comments before and after an island's markup. */
export function markersOf(position: number): [start: string, end: string] {
  return [`island:${position}`, `/island:${position}`];
}
