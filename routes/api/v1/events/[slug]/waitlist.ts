import { joinWaitlist, waitlistSchema } from "@/lib/waitlist/join.ts";
import type { WaitlistJson } from "@/web/api/waitlist_shapes.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { passIdOf } from "@/web/buying/queue_pass.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services, client, t } = ctx.state;
    const event = await visibleEvent(ctx);
    const staff = ctx.state.staff && requireRole(ctx, "box_office", event.id);
    const input = await readJson(ctx, waitlistSchema);
    if (!staff) passIdOf(ctx, event);
    await joinWaitlist(services, event, input, staff ? { staff } : { client }, t.language);
    const answer: WaitlistJson = { ...input, status: staff ? "waiting" : "unconfirmed" };
    return Response.json(answer, { status: 201 });
  },
});
