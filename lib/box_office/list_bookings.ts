import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import { readOrders } from "@/lib/orders/read_order.ts";
import type { Database } from "@/lib/platform/database.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { asFound, type FoundOrder } from "./find_orders.ts";
import { openBookings } from "@/lib/orders/open_bookings.ts";

export const bookingSearchSchema = z.object({
  overdue: z.enum(["true", "false"], rule("Choose a status from the list.")).optional()
    .describe("Only those past their date, or only the others"),
  after: z.string().regex(/^\d{4}-\d\d-\d\d_[1-9]\d{0,14}$/, rule("This is not a page of this list."))
    .optional(),
});

const PAGE_SIZE = 50;

/** The bookings that wait for their money, the earliest due first. Null `confinedTo` confines nobody. */
export async function listBookings(
  db: Database,
  { overdue, after = "_0" }: z.output<typeof bookingSearchSchema>,
  confinedTo: number[] | null,
): Promise<Paged<FoundOrder>> {
  const [afterDay, afterNumber] = after.split("_");
  const { orders, next } = await db.transaction({ snapshot: true }, async (tx) => {
    const rows = await tx<{ id: string; dueOn: string; number: number }[]>`
      select id, due_on, number from ${openBookings(tx, confinedTo)}
        and (due_on, number) > (${afterDay}::text, ${afterNumber}::text::bigint)
        and ${overdue ? tx`(pay_by <= now()) = ${overdue === "true"}::boolean` : tx`true`}
      order by due_on, number limit ${PAGE_SIZE + 1}`;
    const { items, next } = toPage(rows, PAGE_SIZE, ({ dueOn, number }) => `${dueOn}_${number}`);
    return { orders: await readOrders(tx, items.map(({ id }) => id)), next };
  });
  return { items: await asFound(db.sql, orders, confinedTo), next };
}
