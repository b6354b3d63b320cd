import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  // The health checks ask with `?proxy` at the public address, to learn what the proxy passes on.
  GET: ({ req, url }) =>
    Response.json({
      status: "ok",
      forwarded: url.searchParams.has("proxy") ? req.headers.has("x-forwarded-for") : undefined,
    }),
});
