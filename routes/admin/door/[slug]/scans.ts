import { checkIn, scanSchema } from "@/lib/door/check_in.ts";
import { findParty } from "@/lib/door/guests.ts";
import { objectionJson, wordMatches } from "@/web/api/door_shapes.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "door");
    const { services, t } = ctx.state;
    const direction = ctx.url.searchParams.get("direction") === "out" ? "out" : "in";
    const verdict = await checkIn(services, staff, event, await readJson(ctx, scanSchema), direction);
    const { guest, objection } = verdict;
    const party = guest && guest.status !== "void" ? await findParty(services, event, guest.ticketId) : [];
    return Response.json({
      ...verdict,
      objection: objectionJson(t, objection),
      party: wordMatches(t, party),
    });
  },
});
