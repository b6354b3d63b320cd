import { openRuns, type Segment } from "./segments.ts";
import type { View } from "./view.ts";

/**
 * A seat that the selection would leave alone, if the buyer could have as many seats together in the
 * same category without leaving one. `isFree` says what the buyer could have.
 */
export function findLoneSeat(
  view: View,
  selection: number[],
  isFree: (id: number) => boolean,
): number | null {
  const { hall, segments: { of: segmentOf } } = view;
  for (const id of selection) {
    const segment = segmentOf[id];
    if (!segment) continue;
    const staysFree = (other: number): boolean =>
      segmentOf[other] === segment && isFree(other) && !selection.includes(other);
    const at = hall.indexOf(id);
    for (const side of [-1, 1]) {
      const beside = hall.ids[at + side];
      if (!staysFree(beside) || staysFree(hall.ids[at + 2 * side])) continue;
      const count = selection.filter((other) => segmentOf[other] === segment).length;
      if (hasAlternative(view, segment, count, isFree)) return beside;
    }
  }
  return null;
}

function hasAlternative(
  view: View,
  { category }: Segment,
  count: number,
  isFree: (id: number) => boolean,
): boolean {
  return view.segments.all.some((segment) =>
    segment.category === category &&
    openRuns(view.hall.ids, segment, isFree).some(([start, end]) =>
      end - start === count || end - start >= count + 2
    )
  );
}
