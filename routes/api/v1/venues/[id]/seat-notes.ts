import { setSeatNote } from "@/lib/events/editing/save_guide.ts";
import { getVenue } from "@/lib/venues/find_venue.ts";
import { getVenueGuide } from "@/lib/venues/guide.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { idsNamed } from "@/lib/venues/named_places.ts";
import { seatNoteSchema, seatNotesJson } from "@/web/api/seat_notes.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    const venue = await getVenue(services.db.sql, ctx.params.id);
    return Response.json(seatNotesJson(await getVenueGuide(services, venue)));
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    const venue = await getVenue(services.db.sql, ctx.params.id);
    const { note, places } = await readJson(ctx, seatNoteSchema);
    await setSeatNote(services, staff, venue, idsNamed(await getHall(services, venue.planId), places), note);
    return Response.json(seatNotesJson(await getVenueGuide(services, venue)));
  },
});
