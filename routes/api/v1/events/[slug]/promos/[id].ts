import { msg } from "@/lib/i18n/message.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { endPromo } from "@/lib/pricing/promos.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async DELETE(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    await endPromo(
      ctx.state.services.db,
      staff,
      event.id,
      serialId(ctx.params.id, msg("There is no such code.")),
    );
    return new Response(null, { status: 204 });
  },
});
