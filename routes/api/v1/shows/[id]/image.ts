import { MAX_IMAGE_BYTES } from "@/lib/brand/image.ts";
import { prepareUpload } from "@/lib/brand/upload_image.ts";
import { updateShow } from "@/lib/events/editing/update_show.ts";
import { readDates } from "@/lib/events/find_show.ts";
import { staffShow } from "@/web/admin/staff_show.ts";
import { showJson } from "@/web/api/shows.ts";
import { readBytes } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async PUT(ctx) {
    const { services } = ctx.state;
    const { show: { id }, staff } = await staffShow(ctx);
    const image = await prepareUpload(await readBytes(ctx.req, MAX_IMAGE_BYTES), "image");
    const show = await updateShow(services, staff, id, { image });
    return Response.json(showJson(show, await readDates(services.db.sql, id)));
  },

  async DELETE(ctx) {
    const { show, staff } = await staffShow(ctx);
    await updateShow(ctx.state.services, staff, show.id, { image: null });
    return new Response(null, { status: 204 });
  },
});
