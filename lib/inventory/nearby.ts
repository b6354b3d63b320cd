import { distance } from "./blocks.ts";
import type { View } from "./view.ts";

/** How far along the plan's order to look: a few rows either way. */
const REACH = 60;

/** Up to two open seats of the same section and category, nearest first, to suggest for one that was lost. */
export function openSeatsNear(view: View, lostId: number, except: number[]): number[] {
  const { seats } = view.hall.plan;
  const lost = seats[lostId - 1];
  return Array.from({ length: lost ? 2 * REACH : 0 }, (_, step) => lostId - REACH + step)
    .filter((id) => view.blocks.of[id]?.category === lost.category && seats[id - 1].section === lost.section)
    .filter((id) => view.isOpen(id) && !except.includes(id))
    .sort((a, b) => distance(lost, seats[a - 1]) - distance(lost, seats[b - 1]))
    .slice(0, 2);
}
