// Taking add-ons out of stock. Giving one back is only the end of its line, and needs no lock.
import { msg, own } from "@/lib/i18n/message.ts";
import type { Line } from "@/lib/ledger/line.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { fieldRefusal, type Refusal } from "@/lib/platform/refusal.ts";
import { type AddOn, countTaken, leftOf, type Taken } from "./add_on.ts";

/** Some add-ons, and what some nights have taken of them. */
export interface Shelf {
  addOns: AddOn[];
  taken: Taken[];
}

/** What there is too little of for one night. */
export interface Shortage {
  lines: Line[];
  left: number;
}

/** Nobody else takes any of these until `tx` ends. It comes after the locks on places and promo codes. */
export async function lockShelf(tx: Tx, ids: number[], eventIds: number[]): Promise<Shelf> {
  if (ids.length > 0) {
    await tx`select from add_ons where id = any(${ids}::int[]) order by id for no key update`;
  }
  return await readShelf(tx, ids, eventIds);
}

export async function readShelf(sql: Reader, ids: number[], eventIds: number[]): Promise<Shelf> {
  if (ids.length === 0) return { addOns: [], taken: [] };
  const addOns = await sql<AddOn[]>`select * from add_ons where id = any(${ids}::int[]) order by id`;
  const limited = addOns.filter(({ stock }) => stock !== null).map(({ id }) => id);
  return { addOns, taken: [...await countTaken(sql, limited, eventIds)] };
}

export function addOnIdsOf(lines: Line[]): number[] {
  return [...new Set(lines.flatMap(({ addOnId }) => addOnId ?? []))];
}

export function shortagesOf({ addOns, taken }: Shelf, wanted: Line[]): Shortage[] {
  return addOns.flatMap((addOn) =>
    [...Map.groupBy(wanted.filter(({ addOnId }) => addOnId === addOn.id), ({ eventId }) => eventId)]
      .map(([eventId, lines]) => ({ lines, left: leftOf(addOn, eventId, taken) ?? Infinity }))
      .filter(({ lines, left }) => lines.length > left)
  );
}

export function requireInStock(shelf: Shelf, wanted: Line[]): void {
  const [shortage] = shortagesOf(shelf, wanted);
  if (shortage) throw soldOut(shortage);
}

/** Counts a new order's lines in memory, for the later orders of the same transaction. */
export function noteTaken({ taken }: Shelf, lines: Line[]): void {
  for (const { addOnId, eventId } of lines) if (addOnId) taken.push({ addOnId, eventId, count: 1 });
}

export function soldOut(
  { lines: [{ name, addOnId, eventId }], left }: {
    lines: Pick<Line, "name" | "addOnId" | "eventId">[];
    left: number;
  },
): Refusal {
  const text = msg(
    "{left, plural, =0 {{name} has sold out.} one {Only one of {name} is left.} other {Only # of {name} are left.}}",
    { left, name: own(name ?? "") },
  );
  return fieldRefusal("conflict", "sold_out", "addOns", text, { addOnId, eventId, left });
}
