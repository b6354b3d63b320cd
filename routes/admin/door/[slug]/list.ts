import { getDoorList } from "@/lib/door/door_list.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "door");
    return Response.json(
      await getDoorList(
        ctx.state.services,
        event,
        Number(ctx.url.searchParams.get("since")),
        ctx.url.searchParams.get("barcodes"),
        ctx.url.searchParams.get("shortCodes")?.replace(/[^\w-]/g, ""),
      ),
    );
  },
});
