/** A buyer's choice, kept in the tab until it is sent, so that a reload does not lose it. */
import { type Action, type Choice, chosenCount } from "./choice.ts";
import type { Offer } from "./offer.ts";

interface Kept {
  planId?: number;
  seats: number[];
  standing: [section: number, count: number][];
}

function key(): string {
  return `seats ${location.pathname}`;
}

/** `held` is the buyer's hold. A choice that is no more than that needs no keeping, and must not outlive it. */
export function keepChoice({ map }: Offer, choice: Choice, held: number[] = []): void {
  const count = chosenCount(choice);
  const isHeld = count === held.length && [...choice.seats].every((id) => held.includes(id));
  const kept: Kept = { planId: map.planId, seats: [...choice.seats], standing: [...choice.standing] };
  try {
    if (choice.sent || count === 0 || isHeld) sessionStorage.removeItem(key());
    else sessionStorage.setItem(key(), JSON.stringify(kept));
  } catch {
    // Storage may be forbidden, and choosing works without it.
  }
}

export function restoreChoice({ map }: Offer, act: (action: Action) => void): void {
  try {
    const kept: Kept | null = JSON.parse(sessionStorage.getItem(key()) ?? "null");
    if (!kept) return;
    act({ type: "restore", ids: kept.seats });
    // Seats keep their ids in a corrected plan, but standing areas may change places.
    if (kept.planId !== map.planId) return;
    for (const [section, count] of kept.standing) act({ type: "stand", section, count });
  } catch {
    // As above.
  }
}
