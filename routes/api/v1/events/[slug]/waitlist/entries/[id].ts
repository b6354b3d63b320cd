import { leaveWaitlist } from "@/lib/waitlist/join.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async DELETE(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    await leaveWaitlist(ctx.state.services, event, ctx.params.id, staff);
    return new Response(null, { status: 204 });
  },
});
