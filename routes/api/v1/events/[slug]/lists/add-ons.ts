import { listAddOnParties } from "@/lib/door/lists/add_ons.ts";
import { readListQuery } from "@/web/admin/night_lists.ts";
import { listJson, partyShape } from "@/web/api/list_shapes.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "door");
    const list = await listAddOnParties(ctx.state.services.db.sql, event.id, readListQuery(ctx));
    return Response.json({ ...listJson(partyShape, list), totals: list.totals });
  },
});
