import { checkInGroup, groupScanSchema } from "@/lib/door/group.ts";
import { groupJson } from "@/web/api/door_shapes.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "door");
    const verdict = await checkInGroup(
      ctx.state.services,
      staff,
      event,
      await readJson(ctx, groupScanSchema),
    );
    return Response.json(groupJson(ctx.state.t, verdict), { status: verdict.repeated ? 200 : 201 });
  },
});
