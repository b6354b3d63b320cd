import { blockPlaces, blockSchema } from "@/lib/programme/block_places.ts";
import { readJson } from "@/web/body.ts";
import { define } from "@/web/define.ts";
import { staffEvent } from "@/web/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    return Response.json(
      await blockPlaces(ctx.state.services, staff, event, await readJson(ctx, blockSchema)),
    );
  },
});
