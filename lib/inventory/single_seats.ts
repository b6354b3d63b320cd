import { openRuns } from "./best_available.ts";
import type { Block } from "./blocks.ts";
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
  const { of: blockOf } = view.blocks;
  for (const id of selection) {
    const block = blockOf[id];
    if (!block) continue;
    const staysFree = (other: number): boolean =>
      blockOf[other] === block && isFree(other) && !selection.includes(other);
    for (const side of [-1, 1]) {
      if (!staysFree(id + side) || staysFree(id + 2 * side)) continue;
      const count = selection.filter((other) => blockOf[other] === block).length;
      if (hasAlternative(view, block, count, isFree)) return id + side;
    }
  }
  return null;
}

function hasAlternative(
  view: View,
  { category }: Block,
  count: number,
  isFree: (id: number) => boolean,
): boolean {
  return view.blocks.all.some((block) =>
    block.category === category &&
    openRuns(block, isFree).some(([start, end]) => end - start === count || end - start >= count + 2)
  );
}
