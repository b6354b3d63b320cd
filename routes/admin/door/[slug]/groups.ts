import { checkInGroup, groupScanSchema } from "@/lib/door/group.ts";
import { objectionJson } from "@/web/api/door_shapes.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "door");
    const { services, t } = ctx.state;
    const verdict = await checkInGroup(services, staff, event, await readJson(ctx, groupScanSchema));
    const refused = verdict.refused.map(({ guest, objection }) => ({
      guest,
      objection: objectionJson(t, objection),
    }));
    return Response.json({ ...verdict, refused });
  },
});
