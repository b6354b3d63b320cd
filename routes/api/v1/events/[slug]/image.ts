import { MAX_IMAGE_BYTES } from "@/lib/brand/image.ts";
import { prepareUpload } from "@/lib/brand/upload_image.ts";
import { setEventImage } from "@/lib/events/editing/event_image.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { eventJson } from "@/web/api/json.ts";
import { imageQuery } from "@/web/api/shows.ts";
import { readBytes } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async PUT(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    const image = await prepareUpload(await readBytes(ctx.req, MAX_IMAGE_BYTES), "image");
    return Response.json(
      eventJson(await setEventImage(ctx.state.services, staff, event, image, isOnly(ctx))),
    );
  },

  async DELETE(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    await setEventImage(ctx.state.services, staff, event, null, isOnly(ctx));
    return new Response(null, { status: 204 });
  },
});

function isOnly(ctx: Ctx): boolean {
  return parseInput(imageQuery, Object.fromEntries(ctx.url.searchParams)).only;
}
