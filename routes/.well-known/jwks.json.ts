import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: (ctx) =>
    Response.json(ctx.state.services.codes.jwks, { headers: { "cache-control": "public, max-age=300" } }),
});
