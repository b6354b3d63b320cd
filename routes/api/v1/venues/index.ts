import { english } from "@/lib/i18n/english.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { acceptPlanFile } from "@/lib/venues/accept_plan.ts";
import { listVenues } from "@/lib/venues/find_venue.ts";
import { MAX_PLAN_BYTES } from "@/lib/venues/plan.ts";
import { readPlanOptions } from "@/lib/venues/plan_options.ts";
import { createVenue, venueSchema } from "@/lib/venues/venues.ts";
import { venueJson, venueQuery } from "@/web/api/programme.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readBytes } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const { items, next } = await listVenues(ctx.state.services.db.sql, ctx.url.searchParams.get("after"));
    return Response.json({ items: items.map(venueJson), next });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const query = parseInput(venueQuery, Object.fromEntries(ctx.url.searchParams));
    const { plan, warnings } = await acceptPlanFile(await readBytes(ctx.req, MAX_PLAN_BYTES), {
      answers: readPlanOptions((option) => ctx.url.searchParams.getAll(option)),
      spell: (name, value) => `${name}=${value}`,
    });
    const venue = parseInput(venueSchema, { name: plan.name ?? "", ...query });
    const { id } = await createVenue(ctx.state.services.db, staff, { ...venue, plan });
    const imported = { id, seatCount: plan.placeCount, warnings: warnings.map((text) => english(text)) };
    return Response.json(imported, { status: 201 });
  },
});
