import { eventSchema } from "@/lib/events/event_schema.ts";
import { createEvent } from "@/lib/programme/create_event.ts";
import { eventJson } from "@/web/api/json.ts";
import { requireRole } from "@/web/auth.ts";
import { readJson } from "@/web/body.ts";
import { define } from "@/web/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = requireRole(ctx, "manager");
    const event = await createEvent(ctx.state.services, staff, await readJson(ctx, eventSchema));
    return Response.json(eventJson(event), { status: 201 });
  },
});
