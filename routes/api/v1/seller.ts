import { changeSeller } from "@/lib/brand/save_brand.ts";
import { readSeller, sellerSchema } from "@/lib/seller/seller.ts";
import { sellerJson } from "@/web/api/document_shapes.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "owner");
    return Response.json(sellerJson(await readSeller(ctx.state.services.db.sql)));
  },

  async PATCH(ctx) {
    const staff = requireUnconfined(ctx, "owner");
    const changes = await readJson(ctx, sellerSchema.partial());
    return Response.json(sellerJson(await changeSeller(ctx.state.services, staff, changes)));
  },
});
