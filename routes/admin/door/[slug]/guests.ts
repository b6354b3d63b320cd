import { findGuests } from "@/lib/door/guests.ts";
import { wordMatches } from "@/web/api/door_shapes.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "door");
    const { services, t } = ctx.state;
    const query = ctx.url.searchParams;
    const search = { q: query.get("q") ?? "", after: query.get("after"), wholeParties: true };
    const found = await findGuests(services, event, search);
    return Response.json({ ...found, items: wordMatches(t, found.items) });
  },
});
