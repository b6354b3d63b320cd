import { listParties, listQuery } from "@/lib/door/lists/parties.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { listJson, partyShape } from "@/web/api/list_shapes.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "door");
    const query = parseInput(listQuery, Object.fromEntries(ctx.url.searchParams));
    return Response.json(listJson(partyShape, await listParties(ctx.state.services.db.sql, event.id, query)));
  },
});
