import type { JSX } from "preact";

/** What `remarksOn` says of a place, on a line of its own. */
export function SeatRemarks({ remarks = [] }: { remarks?: string[] }): JSX.Element | null {
  return remarks.length > 0 ? <span class="seat-remarks">{` ${remarks.join(" · ")}`}</span> : null;
}
