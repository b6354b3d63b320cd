import { authenticateToken } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export default define.middleware((ctx) => {
  const authorization = ctx.req.headers.get("authorization");
  return authorization === null ? ctx.next() : authenticateToken(ctx, authorization).then(() => ctx.next());
});
