import { MAX_IMAGE_BYTES } from "@/lib/brand/image.ts";
import { prepareUpload } from "@/lib/brand/upload_image.ts";
import { setSectionPhoto } from "@/lib/events/editing/save_guide.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { getVenue } from "@/lib/venues/find_venue.ts";
import { getVenueGuide } from "@/lib/venues/guide.ts";
import { sectionPhotosJson, sectionQuery } from "@/web/api/seat_notes.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readBytes } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    const venue = await getVenue(services.db.sql, ctx.params.id);
    return Response.json(sectionPhotosJson(await getVenueGuide(services, venue)));
  },

  async PUT(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    const [venue, section] = [await getVenue(services.db.sql, ctx.params.id), askedSection(ctx)];
    const image = await prepareUpload(await readBytes(ctx.req, MAX_IMAGE_BYTES), "image");
    await setSectionPhoto(services, staff, venue, section, image);
    return Response.json(sectionPhotosJson(await getVenueGuide(services, venue)));
  },

  async DELETE(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    const venue = await getVenue(services.db.sql, ctx.params.id);
    await setSectionPhoto(services, staff, venue, askedSection(ctx), null);
    return new Response(null, { status: 204 });
  },
});

function askedSection(ctx: Ctx): string {
  return parseInput(sectionQuery, Object.fromEntries(ctx.url.searchParams)).section;
}
