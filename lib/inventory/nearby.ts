import { distance } from "./segments.ts";
import type { View } from "./view.ts";

/** How far along the plan's order to look: a few rows either way. */
const REACH = 60;

/** Up to two open seats of the same section and category, nearest first, to suggest for one that was lost. */
export function openSeatsNear(view: View, lostId: number, except: number[]): number[] {
  const { hall } = view;
  const [lost, at] = [hall.seat(lostId), hall.indexOf(lostId)];
  if (!lost) return [];
  return [...hall.ids.subarray(Math.max(0, at - REACH), at + REACH)]
    .filter((id) =>
      view.segments.of[id]?.category === lost.category && hall.seat(id)!.section === lost.section
    )
    .filter((id) => view.isOpen(id) && !except.includes(id))
    .sort((a, b) => distance(lost, hall.seat(a)!) - distance(lost, hall.seat(b)!))
    .slice(0, 2);
}
