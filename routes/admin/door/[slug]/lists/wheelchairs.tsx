import { page } from "fresh";
import { ListFrame } from "@/components/door/ListFrame.tsx";
import { WheelchairList } from "@/components/door/WheelchairList.tsx";
import { listWheelchairs } from "@/lib/door/lists/wheelchairs.ts";
import { readListQuery } from "@/web/admin/night_lists.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await staffEvent(ctx, "box_office");
    const list = await listWheelchairs(ctx.state.services, event, readListQuery(ctx).after);
    ctx.state.title = ctx.state.t("Wheelchair places: {title}", { title: event.title });
    return page({ event, staff, list });
  },
});

export default define.page<typeof handler>(({ data, url }) => (
  <ListFrame name="wheelchairs" url={url} {...data}>
    <WheelchairList event={data.event} list={data.list} />
  </ListFrame>
));
