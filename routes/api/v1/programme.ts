import { parseInput } from "@/lib/platform/input.ts";
import { listProgramme } from "@/lib/events/editing/list_events.ts";
import { programmeEntryJson, programmeQuery } from "@/web/api/programme.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const staff = requireRole(ctx, "manager");
    const { when, q, after = null } = parseInput(programmeQuery, Object.fromEntries(ctx.url.searchParams));
    const { items, next } = await listProgramme(ctx.state.services.db.sql, staff, { when, words: q, after });
    return Response.json({ items: items.map(programmeEntryJson), next });
  },
});
