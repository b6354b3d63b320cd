import { collectionSchema, setCollection } from "@/lib/door/lists/collections.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async PUT(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    const state = (await readJson(ctx, collectionSchema)).collected ? "collected" : "waiting";
    await setCollection(ctx.state.services.db, staff, ctx.params.reference, [event.id], state);
    return new Response(null, { status: 204 });
  },

  async DELETE(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    await setCollection(ctx.state.services.db, staff, ctx.params.reference, [event.id], "none");
    return new Response(null, { status: 204 });
  },
});
