import { page } from "fresh";
import { DoorList } from "@/components/door/DoorList.tsx";
import { ListFrame } from "@/components/door/ListFrame.tsx";
import { listParties } from "@/lib/door/lists/parties.ts";
import { readListQuery } from "@/web/admin/night_lists.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await staffEvent(ctx, "door");
    const query = readListQuery(ctx);
    const list = await listParties(ctx.state.services.db.sql, event.id, query);
    ctx.state.title = ctx.state.t("Door list: {title}", { title: event.title });
    return page({ event, staff, list, sort: query.sort });
  },
});

export default define.page<typeof handler>(({ data, url }) => (
  <ListFrame name="door" url={url} {...data}>
    <DoorList event={data.event} list={data.list} />
  </ListFrame>
));
