import { findGuests } from "@/lib/door/guests.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { guestJson, guestQuery } from "@/web/api/door_shapes.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "door");
    const search = parseInput(guestQuery, Object.fromEntries(ctx.url.searchParams));
    const { items, ...rest } = await findGuests(ctx.state.services, event, search);
    return Response.json({
      items: items.map((match) => guestJson(ctx.state.t, match, match.objection)),
      ...rest,
    });
  },
});
