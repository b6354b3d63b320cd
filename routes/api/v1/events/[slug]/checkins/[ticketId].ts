import { undoCheckIn } from "@/lib/door/check_in.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { define } from "@/web/define.ts";
import { staffEvent } from "@/web/visible_event.ts";

export const handler = define.handlers({
  async DELETE(ctx) {
    const { event, staff } = await staffEvent(ctx, "door");
    const { ticketId } = ctx.params;
    const undone = isUuid(ticketId) && await undoCheckIn(ctx.state.services, staff, event, { ticketId });
    if (!undone) throw notFound("check-in");
    return new Response(null, { status: 204 });
  },
});
