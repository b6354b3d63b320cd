import { checkIn, scanSchema } from "@/lib/door/check_in.ts";
import { exitJson } from "@/web/api/door_shapes.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "door");
    const verdict = await checkIn(ctx.state.services, staff, event, await readJson(ctx, scanSchema), "out");
    return Response.json(exitJson(verdict), { status: verdict.repeated ? 200 : 201 });
  },
});
