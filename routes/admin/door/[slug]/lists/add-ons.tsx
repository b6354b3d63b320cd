import { AddOnList } from "@/components/door/AddOnList.tsx";
import { ListFrame } from "@/components/door/ListFrame.tsx";
import { listAddOnParties } from "@/lib/door/lists/add_ons.ts";
import { readListQuery } from "@/web/admin/night_lists.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await staffEvent(ctx, "door");
    const query = readListQuery(ctx);
    const list = await listAddOnParties(ctx.state.services.db.sql, event.id, query);
    ctx.state.title = ctx.state.t("Add-ons · {title}", { title: event.title });
    return await ctx.render(
      <ListFrame name="addOns" url={ctx.url} sort={query.sort} {...{ event, staff, list }}>
        <AddOnList {...{ event, list }} />
      </ListFrame>,
    );
  },
});
