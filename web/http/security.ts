import { msg } from "@/lib/i18n/message.ts";
import type { Config } from "@/lib/platform/config.ts";
import { Refusal } from "@/lib/platform/refusal.ts";

type HeaderList = [name: string, value: string][];

/** JSON loads and links nothing, so the API's policy is both stricter and shorter than that of pages. */
export function securityHeaders(config: Config): { page: HeaderList; api: HeaderList } {
  const { BASE_URL, STRIPE_SECRET_KEY } = config;
  const all: HeaderList = [["x-content-type-options", "nosniff"]];
  if (BASE_URL.startsWith("https:")) all.push(["strict-transport-security", "max-age=31536000"]);
  // Browsers apply form-action to the redirect that sends a buyer on to pay.
  const payment = STRIPE_SECRET_KEY ? ` ${paymentOrigin(config)}` : "";
  const policy = "default-src 'self'; script-src 'self'; object-src 'none'; base-uri 'none'; " +
    `frame-ancestors 'none'; form-action 'self'${payment}`;
  return {
    // The address of a hold or an order is its key, and must not travel to other sites as a referrer.
    page: [...all, ["content-security-policy", policy], ["referrer-policy", "same-origin"]],
    api: [...all, ["content-security-policy", "default-src 'none'"]],
  };
}

/** Refuses a write that a browser says came from another site. A client that is no browser says nothing. */
export function refuseCrossSite({ method, headers }: Request, baseUrl: string): Refusal | null {
  if (method === "GET" || method === "HEAD" || method === "OPTIONS") return null;
  const site = headers.get("sec-fetch-site");
  const origin = headers.get("origin");
  const ownSite = site === null || site === "same-origin" || site === "none";
  const ownOrigin = origin === null || origin === baseUrl || URL.parse(origin)?.host === headers.get("host");
  if (ownSite && ownOrigin) return null;
  // The browser vouches for it, or over plain HTTP says nothing, so the fault may well be the server's own.
  if (ownSite && URL.canParse(origin ?? "")) {
    const text = msg(
      "This request came from another site, so nothing was changed: it was sent from {origin}, and Usher takes its own address to be {baseUrl}. If the first is this site, its administrator must set BASE_URL to it, and have the proxy pass on the Host header.",
      { origin: new URL(origin!).origin.slice(0, 200), baseUrl },
    );
    return new Refusal("forbidden", "cross_site", text);
  }
  return new Refusal(
    "forbidden",
    "cross_site",
    msg("This request came from another site, so nothing was changed."),
  );
}

/** Where payment pages are, unless the account has a domain of its own for them. */
export function paymentOrigin({ STRIPE_API_URL }: Config): string {
  return new URL(STRIPE_API_URL ?? "https://checkout.stripe.com").origin;
}
