import { deleteEvent } from "@/lib/events/editing/delete_event.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    await deleteEvent(ctx.state.services, staff, event.id);
    return ctx.redirect("/admin/events?done=deleted", 303);
  },
});
