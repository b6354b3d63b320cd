import { copyEvent, copySchema } from "@/lib/programme/copy_event.ts";
import { eventJson } from "@/web/api/json.ts";
import { requireUnconfined } from "@/web/auth.ts";
import { readJson } from "@/web/body.ts";
import { define } from "@/web/define.ts";
import { staffEvent } from "@/web/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    requireUnconfined(ctx, "manager");
    const { event, staff } = await staffEvent(ctx, "manager");
    const copies = await copyEvent(ctx.state.services, staff, event, await readJson(ctx, copySchema));
    return Response.json({ items: copies.map(eventJson) }, { status: 201 });
  },
});
