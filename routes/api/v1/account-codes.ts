import { accountCodesSchema, readAccountCodes, saveAccountCodes } from "@/lib/books/accounts.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    return Response.json({ codes: await readAccountCodes(ctx.state.services.db.sql) });
  },

  async PATCH(ctx) {
    const staff = requireUnconfined(ctx, "owner");
    const { codes } = await readJson(ctx, accountCodesSchema);
    return Response.json({ codes: await saveAccountCodes(ctx.state.services.db, staff, codes) });
  },
});
