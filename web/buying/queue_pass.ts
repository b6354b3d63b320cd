import type { Event } from "@/lib/events/event.ts";
import { readCookie } from "@/web/http/cookies.ts";
import type { Ctx } from "@/web/http/define.ts";

export const PLACE_COOKIE = "queue";
export const PASS_COOKIE = "pass";

/** The queue entry that lets this request hold seats, or null if the event needs none. Throws `queue_required`. */
export function passIdOf(ctx: Ctx, event: Event): string | null {
  if (!event.waitingRoom) return null;
  const pass = ctx.req.headers.get("queue-pass") ?? readCookie(ctx.req, PASS_COOKIE) ?? "";
  // The pass of any of a season's nights will do, and an entry's id says which night it is for.
  const night = event.season?.nights.find(({ id, waitingRoom }) =>
    waitingRoom && parseInt(pass.slice(0, 8), 16) === id
  );
  return ctx.state.services.waitingRoom.passes.verify(night?.id ?? event.id, pass);
}
