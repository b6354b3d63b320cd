import { setTimeout as sleep } from "node:timers/promises";

const SLICE_MS = 8;
let sliceEndsMs = 0;

/** Visits each item, and lets other requests have the thread every few milliseconds. */
export async function inSlices<Item>(items: Iterable<Item>, visit: (item: Item) => void): Promise<void> {
  for (const item of items) {
    visit(item);
    if (performance.now() < sliceEndsMs) continue;
    await sleep(0);
    sliceEndsMs = performance.now() + SLICE_MS;
  }
}

/** `Map.groupBy` in slices. An item without a key is in no group. */
export async function groupInSlices<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key | null,
): Promise<Map<Key, Item[]>> {
  const groups = new Map<Key, Item[]>();
  await inSlices(items, (item) => {
    const key = keyOf(item);
    if (key !== null && !groups.get(key)?.push(item)) groups.set(key, [item]);
  });
  return groups;
}
