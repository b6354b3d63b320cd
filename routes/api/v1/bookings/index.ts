import { bookingSearchSchema, listBookings } from "@/lib/box_office/list_bookings.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { filledParams } from "@/web/admin/counter.ts";
import { foundOrderJson } from "@/web/api/box_office.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { eventIds } = requireRole(ctx, "box_office");
    const search = parseInput(bookingSearchSchema, filledParams(ctx));
    const { items, next } = await listBookings(ctx.state.services.db, search, eventIds);
    return Response.json({ items: items.map(foundOrderJson), next });
  },
});
