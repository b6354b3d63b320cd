import { deleteEvent } from "@/lib/events/editing/delete_event.ts";
import { eventChangeSchema, updateEvent } from "@/lib/events/editing/update_event.ts";
import { eventJson } from "@/web/api/json.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent, visibleEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    return Response.json(eventJson(await visibleEvent(ctx)));
  },

  async PATCH(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    const change = await readJson(ctx, eventChangeSchema);
    return Response.json(eventJson(await updateEvent(ctx.state.services, staff, event.id, change)));
  },

  async DELETE(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    await deleteEvent(ctx.state.services, staff, event.id);
    return new Response(null, { status: 204 });
  },
});
