import { getAddOnList } from "@/lib/door/add_ons.ts";
import { getDoorList } from "@/lib/door/door_list.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "door");
    const addOns = await getAddOnList(ctx.state.services, event.id, ctx.url.searchParams.get("addOns"));
    return Response.json({
      addOns,
      ...await getDoorList(
        ctx.state.services,
        event,
        Number(ctx.url.searchParams.get("since")),
        ctx.url.searchParams.get("barcodes"),
        ctx.url.searchParams.get("shortCodes")?.replace(/[^\w-]/g, ""),
      ),
    });
  },
});
