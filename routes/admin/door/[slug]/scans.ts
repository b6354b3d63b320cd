import { checkIn, scanSchema } from "@/lib/door/check_in.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "door");
    return Response.json(await checkIn(ctx.state.services, staff, event, await readJson(ctx, scanSchema)));
  },
});
