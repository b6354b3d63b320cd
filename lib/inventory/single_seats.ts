import { type Block, openRuns } from "./blocks.ts";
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
  const { hall, blocks: { of: blockOf } } = view;
  for (const id of selection) {
    const block = blockOf[id];
    if (!block) continue;
    const staysFree = (other: number): boolean =>
      blockOf[other] === block && isFree(other) && !selection.includes(other);
    const at = hall.indexOf(id);
    for (const side of [-1, 1]) {
      const beside = hall.ids[at + side];
      if (!staysFree(beside) || staysFree(hall.ids[at + 2 * side])) continue;
      const count = selection.filter((other) => blockOf[other] === block).length;
      if (hasAlternative(view, block, count, isFree)) return beside;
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
    openRuns(view.hall.ids, block, isFree).some(([start, end]) =>
      end - start === count || end - start >= count + 2
    )
  );
}
