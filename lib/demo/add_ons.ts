import type { Tx } from "@/lib/platform/database.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";

const ADD_ONS = [
  {
    name: "Programme",
    description: "Forty pages, with the story and the cast.",
    amount: 500,
    taxPercent: 0,
    stock: null,
  },
  {
    name: "Interval drink",
    description: "Poured and waiting at the bar.",
    amount: 750,
    taxPercent: null,
    stock: null,
  },
  { name: "Parking", description: "One car, behind the theatre.", amount: 600, taxPercent: null, stock: 30 },
];

/** For every date of the ballet. */
export async function insertDemoAddOns(tx: Tx): Promise<void> {
  const [show] = await tx<{ showId: string; currency: string }[]>`
    select show_id, currency from events where slug = 'the-paper-swan'`;
  await insertRows(tx, "add_ons", ADD_ONS.map((addOn) => ({ ...addOn, ...show })));
}
