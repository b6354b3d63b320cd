import { serialId } from "@/lib/platform/ids.ts";
import { endPromo } from "@/lib/pricing/promos.ts";
import { define } from "@/web/define.ts";
import { staffEvent } from "@/web/visible_event.ts";

export const handler = define.handlers({
  async DELETE(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    await endPromo(ctx.state.services.db, staff, event.id, serialId(ctx.params.id, "code"));
    return new Response(null, { status: 204 });
  },
});
