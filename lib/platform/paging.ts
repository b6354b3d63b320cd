/** One page of a list. `next` is the cursor for the following page, or null at the end. */
export interface Paged<Item> {
  items: Item[];
  next: string | null;
}

/** Takes rows fetched with a limit of `size + 1`: the extra one only shows that more follow. */
export function toPage<Item>(rows: Item[], size: number, cursorOf: (last: Item) => string): Paged<Item> {
  const items = rows.slice(0, size);
  return { items, next: rows.length > size ? cursorOf(items[size - 1]) : null };
}
