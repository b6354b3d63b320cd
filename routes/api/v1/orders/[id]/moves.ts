import { moveBooking, moveSchema } from "@/lib/box_office/move_booking.ts";
import { getEvent } from "@/lib/events/find_event.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { staffOrderJson } from "@/web/api/box_office.ts";
import { staffsOrder } from "@/web/auth/staff_order.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { staff, order: { id } } = await staffsOrder(ctx, "box_office");
    const { services } = ctx.state;
    const input = await readJson(ctx, moveSchema);
    const to = await getEvent(services, input.event);
    requireRole(ctx, "box_office", to.id);
    const key = ctx.req.headers.get("idempotency-key") ?? crypto.randomUUID();
    const { order, created } = await moveBooking(services, staff, id, to, input, key);
    return Response.json(staffOrderJson(services.codes, order), { status: created ? 201 : 200 });
  },
});
