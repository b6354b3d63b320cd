import { blockPlaces, blockSchema } from "@/lib/events/editing/block_places.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    return Response.json(
      await blockPlaces(ctx.state.services, staff, event, await readJson(ctx, blockSchema)),
    );
  },
});
