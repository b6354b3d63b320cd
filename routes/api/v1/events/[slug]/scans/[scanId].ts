import { undoScan } from "@/lib/door/undo_check_in.ts";
import { msg } from "@/lib/i18n/message.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async DELETE(ctx) {
    const { event, staff } = await staffEvent(ctx, "door");
    const { scanId } = ctx.params;
    const undone = isUuid(scanId) && await undoScan(ctx.state.services, staff, event, scanId);
    if (!undone) throw notFound(msg("There is no such check-in."));
    return new Response(null, { status: 204 });
  },
});
