import { findGuests } from "@/lib/door/guests.ts";
import { objectionJson } from "@/web/api/door_shapes.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "door");
    const { services, t } = ctx.state;
    const found = await findGuests(services, event, ctx.url.searchParams.get("q") ?? "");
    const items = found.items.map((match) => ({ ...match, objection: objectionJson(t, match.objection) }));
    return Response.json({ ...found, items });
  },
});
