import { msg, sentences } from "@/lib/i18n/message.ts";
import type { Config } from "@/lib/platform/config.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { adviceOn, listSharedAddresses } from "@/lib/system/shared_addresses.ts";
import { failing, type HealthCheck, ok, reasonOf, unknown, unused, type Verdict } from "../check.ts";

const LOOPBACK = /^(localhost|.*\.localhost|127(\.\d+){3}|\[::1\])$/;
/** Private addresses, and names that only a house's own network knows. */
const INDOORS =
  /^((10\.\d+|192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+){2}|\[f[cd].*|[^.:]+|.*\.(local|lan|internal|home\.arpa))$/;
/** RFC 2606. */
const EXAMPLE = /(^|\.)(example\.(com|net|org)|example|invalid|test)$/;

type Visit = { reached: true; forwarded: boolean } | { reached: false; status?: number; reason: string };

export const ADDRESS: HealthCheck = {
  name: "address",
  title: msg("Address"),
  effort: "call",
  async run(platform) {
    const { config } = platform;
    return judgeAddress(config.BASE_URL, await sendsLinksOut(platform)) ??
      await judgeVisit(platform, await visit(config));
  },
};

/** Null for one that has to be tried. */
export function judgeAddress(url: string, linksGoOut: boolean): Verdict | null {
  const { hostname, protocol } = new URL(url);
  const setIt = msg("Set BASE_URL to the https address at which buyers find Usher, and restart it.");
  if (EXAMPLE.test(hostname)) {
    return failing(msg("{url} is only an example, so the links in mail lead nowhere.", { url }), setIt);
  }
  if (isLoopback(url) && linksGoOut) {
    return failing(msg("Buyers are sent to {url}, which works only on this machine.", { url }), setIt);
  }
  if (protocol === "https:" || INDOORS.test(hostname) && !isLoopback(url)) return null;
  if (isLoopback(url)) {
    return ok(msg("{url} works only on this machine. Before selling online, set BASE_URL.", { url }));
  }
  return failing(
    msg("{url} is not encrypted, so passwords and tickets can be read on their way.", { url }),
    msg("Put a proxy such as Caddy in front of Usher, set BASE_URL to its https address, and restart Usher."),
  );
}

export const PROXY: HealthCheck = {
  name: "proxy",
  title: msg("Proxy"),
  effort: "call",
  async run(platform) {
    const { config } = platform;
    const shared = await listSharedAddresses(platform);
    if (shared.length > 0) return failing(sentences(...shared.map(adviceOn)));
    const { hostname, protocol } = new URL(config.BASE_URL);
    const seen = EXAMPLE.test(hostname) ? null : await visit(config);
    // Usher itself speaks no https.
    const isExpected = protocol === "https:";
    if (!seen?.reached) {
      return isExpected
        ? unknown(msg("Usher could not be reached through it from here."))
        : unused(msg("None has been seen."));
    }
    if (seen.forwarded) {
      return config.TRUSTED_PROXIES.length > 0 ? ok(msg("It tells Usher each buyer's address.")) : failing(
        msg("Requests come through a proxy that is not trusted, so all buyers count as one client."),
        msg("Set TRUSTED_PROXIES to its address, which is 127.0.0.1 on the same machine, and restart Usher."),
      );
    }
    return !isExpected ? unused(msg("None has been seen.")) : failing(
      msg("The proxy does not say who each buyer is, so all count as one client and share its limits."),
      msg("Have it add X-Forwarded-For, and name it in TRUSTED_PROXIES."),
    );
  },
  isInDoubt: async (platform) => (await listSharedAddresses(platform)).length > 0,
};

export function isLoopback(url: string): boolean {
  return LOOPBACK.test(URL.parse(url)?.hostname ?? "");
}

/** A house that only tries Usher out, or only sells at its counter, needs no public address. */
async function sendsLinksOut({ config: { SMTP_URL, STRIPE_SECRET_KEY }, db }: Platform): Promise<boolean> {
  const mailsOut = !!SMTP_URL && !isLoopback(SMTP_URL);
  if (!mailsOut && !/^[a-z]+_live_/.test(STRIPE_SECRET_KEY ?? "")) return false;
  const real = await db
    .sql`select from events where status = 'on_sale' and not test_mode and starts_at > now() limit 1`;
  return real.count > 0;
}

async function visit({ BASE_URL, OUTSIDE_TIMEOUT_MS }: Config): Promise<Visit> {
  try {
    const answer = await fetch(`${BASE_URL}/healthz?proxy`, {
      redirect: "manual",
      signal: AbortSignal.timeout(OUTSIDE_TIMEOUT_MS),
    });
    const isJson = answer.ok && answer.headers.get("content-type")?.includes("json");
    const body = isJson ? await answer.json().catch(() => null) : await answer.body?.cancel();
    return typeof body?.forwarded === "boolean"
      ? { reached: true, forwarded: body.forwarded }
      : { reached: false, status: answer.status, reason: "" };
  } catch (error) {
    return { reached: false, reason: reasonOf(error) };
  }
}

async function judgeVisit({ config, db }: Platform, seen: Visit): Promise<Verdict> {
  const url = config.BASE_URL;
  if (seen.reached) return ok(msg("Usher answers at {url}.", { url }));
  const { status, reason } = seen;
  if (/certificate|tls|handshake/i.test(reason)) {
    return failing(
      msg("{url} has no certificate that browsers trust ({reason}).", { url, reason }),
      msg("Renew the certificate at the proxy. If it is from your own authority, set NODE_EXTRA_CA_CERTS."),
    );
  }
  if (/dns error|lookup address/i.test(reason)) {
    return failing(
      msg("The name in {url} was not found.", { url }),
      msg("Check the spelling of BASE_URL, the domain's DNS record, and that the domain has been renewed."),
    );
  }
  const serving = await db.sql`
    select from pg_stat_activity
    where datname = current_database() and application_name = 'usher' and query ilike 'listen%' limit 1`;
  if (serving.count === 0) return unknown(msg("Usher is not running, so {url} does not answer.", { url }));
  // Many routers let nobody inside reach the house's public address, and a proxy may keep /healthz to itself.
  if (status === undefined && /timed? ?out|unreachable/i.test(reason) || status === 401 || status === 403) {
    return unknown(
      msg("{url} could not be tried from this machine. Try it on a phone, off the Wi-Fi.", { url }),
    );
  }
  return failing(
    status === undefined
      ? msg("Nothing answers at {url} ({reason}).", { url, reason })
      : msg("What answers at {url} is not Usher (status {status}).", { url, status: String(status) }),
    msg("Check BASE_URL, and that the proxy is running and passes requests on to port {port}.", {
      port: String(config.PORT),
    }),
  );
}
