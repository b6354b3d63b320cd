import type { Platform } from "@/lib/platform/platform.ts";
import { logAdvice, noteSign, type Sign } from "@/lib/system/shared_addresses.ts";

/** Loopback, and the private, link-local and carriers' ranges. Nobody on the open internet connects from these. */
const PRIVATE =
  /^(?:(?:::ffff:)?(?:10|127|192\.168|169\.254|172\.(?:1[6-9]|2\d|3[01])|100\.(?:6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\.|::1$|f[cd]\w\w:|fe80:)/;
/** These are asked past the proxy, by the machine's own monitors. */
const MONITORS = new Set(["/healthz", "/readyz", "/metrics"]);
const NOTE_EVERY_MS = 60_000;
const LOG_EVERY_MS = 3_600_000;
const MAX_PEERS = 256;

/** When each thing was last done. */
type Peer = Partial<Record<Sign | "proxyAdvice" | "gatewayAdvice", number>>;

/** Looks for a proxy or a container's gateway among the peers that are not trusted. */
export class ProxyWatch {
  readonly #peers = new Map<string, Peer>();

  constructor(private readonly platform: Platform) {}

  see(peer: string, route: string, request: Request, response: Response): void {
    if (!PRIVATE.test(peer) || MONITORS.has(route)) return;
    let done = this.#peers.get(peer);
    if (!done) {
      if (this.#peers.size >= MAX_PEERS) this.#peers.clear();
      this.#peers.set(peer, done = {});
    }
    const sign = request.headers.has("x-forwarded-for") ? "forwarded" : "direct";
    if (isDue(done, sign, NOTE_EVERY_MS)) this.#note(peer, sign, done);
    if (response.status === 429 && isDue(done, "limited", NOTE_EVERY_MS)) this.#note(peer, "limited", done);
  }

  /** No answer waits for this, or fails because of it. */
  async #note(peer: string, sign: Sign, done: Peer): Promise<void> {
    try {
      const shared = await noteSign(this.platform, peer.replace(/^::ffff:|%.*/, ""), sign);
      if (shared && isDue(done, shared.isProxy ? "proxyAdvice" : "gatewayAdvice", LOG_EVERY_MS)) {
        logAdvice(this.platform, shared);
      }
    } catch (error) {
      this.platform.log.debug("could not note an address", { error });
    }
  }
}

/** Saying yes starts the next interval. */
function isDue(done: Peer, what: keyof Peer, everyMs: number): boolean {
  const nowMs = Date.now();
  if (nowMs < (done[what] ?? 0) + everyMs) return false;
  done[what] = nowMs;
  return true;
}
