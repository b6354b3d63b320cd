import type { RequestContext } from "./context.ts";
import type { Middleware } from "./types.ts";

/** Serves `static/` and the islands' scripts. */
export function staticFiles<State>(): Middleware<State> {
  return (ctx) => {
    const { file } = ctx as RequestContext<State>;
    if (!file || (ctx.req.method !== "GET" && ctx.req.method !== "HEAD")) return ctx.next();
    return file.respond(ctx.req);
  };
}
