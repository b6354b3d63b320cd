import { listCollections } from "@/lib/door/lists/collections.ts";
import { listQuery } from "@/lib/door/lists/parties.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { collectionShape, listJson } from "@/web/api/list_shapes.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "box_office");
    const query = parseInput(listQuery, Object.fromEntries(ctx.url.searchParams));
    return Response.json(
      listJson(collectionShape, await listCollections(ctx.state.services.db.sql, event.id, query)),
    );
  },
});
