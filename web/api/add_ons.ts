// The calls on add-ons, which are the same for an event and a show.
import {
  addOnChangeSchema,
  addOnSchema,
  changeAddOn,
  createAddOn,
  deleteAddOn,
  NO_SUCH_ADD_ON,
} from "@/lib/extras/edit_add_ons.ts";
import { serialId } from "@/lib/platform/ids.ts";
import type { FindAddOns, ManagedAddOns } from "@/web/admin/add_on_scopes.ts";
import { readJson } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";

export async function answerNewAddOn(ctx: Ctx, { scope, staff }: ManagedAddOns): Promise<Response> {
  const addOn = await createAddOn(ctx.state.services, staff, scope, await readJson(ctx, addOnSchema));
  return Response.json(addOn, { status: 201 });
}

export function addOnCalls(find: FindAddOns): Record<"PATCH" | "DELETE", (ctx: Ctx) => Promise<Response>> {
  const idOf = ({ params }: Ctx): number => serialId(params.addOnId, NO_SUCH_ADD_ON);
  return {
    async PATCH(ctx) {
      const { scope, staff } = await find(ctx);
      const change = await readJson(ctx, addOnChangeSchema);
      return Response.json(await changeAddOn(ctx.state.services, staff, scope, idOf(ctx), change));
    },

    async DELETE(ctx) {
      const { scope, staff } = await find(ctx);
      await deleteAddOn(ctx.state.services, staff, scope, idOf(ctx));
      return new Response(null, { status: 204 });
    },
  };
}
