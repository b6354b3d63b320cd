// The calls on codes, which are the same for an event, a show and everything.
import { createPromo, endPromo, listPromos, promoSchema } from "@/lib/pricing/promos.ts";
import { STANDARD_CSV } from "@/lib/reports/csv.ts";
import { type FindCodes, promoIdOf, sendBatch } from "@/web/admin/promo_scopes.ts";
import { readJson } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { promoJson } from "./payments.ts";

type Handlers<Method extends string> = Record<Method, (ctx: Ctx) => Promise<Response>>;

export function promoListCalls(find: FindCodes): Handlers<"GET" | "POST"> {
  return {
    async GET(ctx) {
      const { scope } = await find(ctx);
      const { items, next } = await listPromos(
        ctx.state.services.db.sql,
        scope,
        ctx.url.searchParams.get("after"),
      );
      return Response.json({ items: items.map((promo) => promoJson(scope, promo)), next });
    },

    async POST(ctx) {
      const { scope, staff } = await find(ctx);
      const promo = await createPromo(ctx.state.services.db, staff, scope, await readJson(ctx, promoSchema));
      return Response.json(promoJson(scope, promo), { status: 201 });
    },
  };
}

export function endPromoCall(find: FindCodes): Handlers<"DELETE"> {
  return {
    async DELETE(ctx) {
      const { scope, staff } = await find(ctx);
      await endPromo(ctx.state.services.db, staff, scope, idOf(ctx));
      return new Response(null, { status: 204 });
    },
  };
}

export function batchFileCall(find: FindCodes): Handlers<"GET"> {
  return { GET: async (ctx) => sendBatch(ctx, (await find(ctx)).scope, idOf(ctx), STANDARD_CSV) };
}

/** Under a show, `id` is the show's. */
function idOf({ params }: Ctx): number {
  return promoIdOf(params.promoId ?? params.id);
}
