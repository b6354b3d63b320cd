import { define } from "@/web/http/define.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";

// no-transform and x-accel-buffering keep proxies from holding messages back.
const HEADERS = {
  "content-type": "text/event-stream",
  "cache-control": "no-store, no-transform",
  "x-accel-buffering": "no",
};

export const handler = define.handlers({
  async GET(ctx) {
    const event = await visibleEvent(ctx);
    const { services, client } = ctx.state;
    const stream = ctx.req.method === "HEAD" ? null : await services.inventory.watch(event, client);
    return new Response(stream, { headers: HEADERS });
  },
});
