import { MAX_WEBHOOK_BYTES, receiveWebhook } from "@/lib/checkout/inbox.ts";
import { readBytes } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST({ req, params, state }) {
    const body = await readBytes(req, MAX_WEBHOOK_BYTES);
    await receiveWebhook(state.services, params.provider, body, (name) => req.headers.get(name));
    return Response.json({ received: true });
  },
});
