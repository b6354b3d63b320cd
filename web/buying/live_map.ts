import type { Event } from "@/lib/events/event.ts";
import type { Ctx } from "@/web/http/define.ts";

// no-transform and x-accel-buffering keep proxies from holding messages back.
const HEADERS = {
  "content-type": "text/event-stream",
  "cache-control": "no-store, no-transform",
  "x-accel-buffering": "no",
};

export async function liveMapAnswer(ctx: Ctx, event: Event): Promise<Response> {
  const { services, client } = ctx.state;
  const stream = ctx.req.method === "HEAD" ? null : await services.inventory.watch(event, client);
  return new Response(stream, { headers: HEADERS });
}
