import { decline, openRenewal } from "@/lib/renewals/answer.ts";
import { renewalJson } from "@/web/api/renewals.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET({ state: { services }, params }) {
    return Response.json(renewalJson(services.config, (await openRenewal(services, params.id)).renewal));
  },

  async DELETE({ state: { services }, params }) {
    await decline(services, params.id);
    return new Response(null, { status: 204 });
  },
});
