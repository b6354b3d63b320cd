import { signOut } from "@/lib/staff/sessions.ts";
import { define } from "@/web/http/define.ts";
import { leave, sessionSecret } from "@/web/auth/session_cookie.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const secret = sessionSecret(ctx);
    if (secret) await signOut(ctx.state.services.db, secret);
    return leave(ctx);
  },
});
