import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Config } from "@/lib/platform/config.ts";

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Null unless this request shows that the links in Usher's mail would lead nowhere. */
export function addressAdvice({ headers }: Request, config: Config): Message | null {
  if (config.given.includes("BASE_URL")) return null;
  const host = headers.get("x-forwarded-host") ?? headers.get("host");
  const asked = URL.parse(`http://${host}`);
  const own = new URL(config.BASE_URL);
  const isElsewhere = asked && asked.host !== own.host &&
    !(LOOPBACK.test(asked.hostname) && asked.port === own.port);
  if (!isElsewhere && !headers.has("x-forwarded-proto") && !headers.has("forwarded")) return null;
  return msg(
    "Usher is reached through a proxy or by another name, but BASE_URL is not set, so links in mail and payments lead to {address}. Set BASE_URL to the site's public address, and restart.",
    { address: config.BASE_URL },
  );
}
