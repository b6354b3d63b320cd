import { type Message, msg, sentences } from "@/lib/i18n/message.ts";
import type { Config } from "@/lib/platform/config.ts";
import { Refusal } from "@/lib/platform/refusal.ts";

const WINDOW_MS = 60_000;
const MAX_CLIENTS = 500_000;

/** Counts each client's requests in this process, a minute at a time. */
class RateLimit {
  readonly #counts = new Map<string, number>();
  #endsAtMs = 0;

  constructor(private readonly perMinute: number, private readonly explain: (limit: number) => Message) {}

  /** Counts one request, and returns a refusal if it is one too many. */
  count(client: string, nowMs = Date.now()): Refusal | null {
    if (nowMs >= this.#endsAtMs || this.#counts.size >= MAX_CLIENTS) {
      this.#counts.clear();
      this.#endsAtMs = nowMs + WINDOW_MS;
    }
    const count = (this.#counts.get(client) ?? 0) + 1;
    this.#counts.set(client, count);
    if (count <= this.perMinute) return null;
    const message = sentences(this.explain(this.perMinute), msg("Please wait a little and try again."));
    const retryAfterSeconds = Math.ceil((this.#endsAtMs - nowMs) / 1000);
    return new Refusal("limited", "rate_limited", message, { retryAfterSeconds });
  }
}

type Choice = (request: Request) => RateLimit | null;

/** Picks the limit that a request counts against, by its route's pattern. Probes have none. */
export function createRateLimits(config: Config): (request: Request, route: string) => RateLimit | null {
  const reads = new RateLimit(
    config.READS_PER_MINUTE,
    (limit) => msg("The limit is {limit} requests a minute.", { limit }),
  );
  const writes = new RateLimit(
    config.WRITES_PER_MINUTE,
    (limit) => msg("The limit is {limit} changes a minute.", { limit }),
  );
  const seatLists = new RateLimit(
    config.SEAT_LISTS_PER_MINUTE,
    (limit) => msg("The limit is {limit} seat lists a minute.", { limit }),
  );
  const pdfs = new RateLimit(
    config.PDFS_PER_MINUTE,
    (limit) => msg("The limit is {limit} PDFs a minute.", { limit }),
  );
  const staff = new RateLimit(
    config.STAFF_REQUESTS_PER_MINUTE,
    (limit) => msg("The limit is {limit} staff requests a minute.", { limit }),
  );
  const choose = (route: string): Choice => {
    if (route === "/healthz" || route === "/readyz") return () => null;
    const isApi = route.startsWith("/api/");
    if (isApi && route.endsWith("/seats")) return () => seatLists;
    // These do nothing for a caller who lacks a session, a token or a provider's signature.
    if (/^\/(admin|webhooks)\//.test(route)) return () => staff;
    const isCostly = /\.(pdf|pkpasses)$/.test(route);
    return ({ headers, method }) => {
      if (isApi && headers.has("authorization")) return staff;
      if (isCostly) return pdfs;
      return method === "GET" || method === "HEAD" ? reads : writes;
    };
  };
  const choices = new Map<string, Choice>();
  return (request, route) => {
    let choice = choices.get(route);
    if (!choice) choices.set(route, choice = choose(route));
    return choice(request);
  };
}
