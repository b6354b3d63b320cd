import { findGuests } from "@/lib/door/guests.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "door");
    return Response.json(await findGuests(ctx.state.services, event, ctx.url.searchParams.get("q") ?? ""));
  },
});
