import { copyEvent, copySchema } from "@/lib/events/editing/copy_event.ts";
import { eventJson } from "@/web/api/json.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    requireUnconfined(ctx, "manager");
    const { event, staff } = await staffEvent(ctx, "manager");
    const copies = await copyEvent(ctx.state.services, staff, event, await readJson(ctx, copySchema));
    return Response.json({ items: copies.map(eventJson) }, { status: 201 });
  },
});
