export const PLACE_STATES = ["free", "held", "sold", "blocked"] as const;

/** A row of `places`. */
export interface PlaceState {
  id: number;
  state: typeof PLACE_STATES[number];
  /** A hold or an order. */
  owner: string | null;
  /** By the database's clock. */
  heldUntilMs: number | null;
  /** The named block that it goes to whenever nobody has it. */
  blockId?: number | null;
  version: number;
}

/** Nobody has it. Past its end a hold is void, whether or not anything has noticed. */
export function isUnowned(place: PlaceState, nowMs: number): boolean {
  return place.state === "held" ? place.heldUntilMs! <= nowMs : place.state !== "sold";
}

export function isFree(place: PlaceState, nowMs: number): boolean {
  return place.state !== "blocked" && !place.blockId && isUnowned(place, nowMs);
}
