import { msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import type { VenueEdit } from "@/lib/events/editing/save_venue.ts";
import { sectionData } from "@/lib/venues/map_data.ts";
import type { Plan } from "@/lib/venues/plan.ts";
import { venueSchema } from "@/lib/venues/venues.ts";
import type { Form } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { readVersion } from "@/web/http/uploads.ts";

export function readVenueEdit(form: Form): VenueEdit {
  return { ...parseInput(venueSchema, form.values), version: readVersion(form) };
}

/** The seats of one section, if that is what the page's map is asking for. */
export function sectionAnswer(ctx: Ctx, plan: Plan): Response | null {
  const index = ctx.url.searchParams.get("seats");
  if (index === null) return null;
  const seats = sectionData(plan, Number(index));
  if (!seats) throw notFound(msg("There is no such section."));
  return Response.json(seats);
}
