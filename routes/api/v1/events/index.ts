import { eventSchema } from "@/lib/events/event_schema.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { createEvent } from "@/lib/events/editing/create_event.ts";
import { searchEvents } from "@/lib/search/search.ts";
import { searchSchema } from "@/lib/search/search_input.ts";
import { eventJson } from "@/web/api/json.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

const PAGE_SIZE = 50;

export const handler = define.handlers({
  async GET(ctx) {
    const search = parseInput(searchSchema, Object.fromEntries(ctx.url.searchParams));
    const found = await searchEvents(ctx.state.services, search, "performance", PAGE_SIZE);
    return Response.json({ ...found, items: found.items.map(eventJson) });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const event = await createEvent(ctx.state.services, staff, await readJson(ctx, eventSchema));
    return Response.json(eventJson(event), { status: 201 });
  },
});
