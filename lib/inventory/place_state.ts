export const PLACE_STATES = ["free", "held", "sold", "blocked"] as const;

/** A row of `places`. */
export interface PlaceState {
  id: number;
  state: typeof PLACE_STATES[number];
  /** A hold or an order. */
  owner: string | null;
  /** By the database's clock. */
  heldUntilMs: number | null;
  version: number;
}

/** Past its end a hold is void, whether or not anything has noticed. */
export function isFree(place: PlaceState, nowMs: number): boolean {
  return place.state === "free" || (place.state === "held" && place.heldUntilMs! <= nowMs);
}
