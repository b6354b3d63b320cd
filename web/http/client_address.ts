import { isIPv6 } from "node:net";
import ipaddr from "ipaddr.js";

/** Nearly every address is spelt like this already, and parsing it would take many times as long. */
const PLAIN_IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

const GROUP = "[0-9a-f]{1,4}";
/** The same for IPv6: a /64 written in full with no leading zeros, and then any spelling of the rest in hex. */
const PLAIN_IPV6 = new RegExp(
  "^(?!0:)(?:(?:[1-9a-f][0-9a-f]{0,3}|0):){4}" +
    `(?=(?:G:G:G:G|:(?:G(?::G){0,2})?|G::(?:G(?::G)?)?|G:G::(?:G)?|G:G:G::)$)`.replaceAll("G", GROUP),
);
/** How a server that listens on IPv6 sees an IPv4 peer. */
const MAPPED = "::ffff:";
const MAX_KNOWN_PROXIES = 1_000;

/** Names the client of a request, for every limit: an IPv4 address or an IPv6 /64. */
export class ClientAddresses {
  readonly #addresses = new Set<string | null>();
  readonly #ranges: [ipaddr.IPv6, number][] = [];
  /** Peers found to be trusted, as the socket spells them. */
  readonly #knownProxies = new Set<string>();

  constructor(trustedProxies: string[]) {
    for (const entry of trustedProxies) {
      if (entry.includes("/")) {
        const [start, bits] = ipaddr.parseCIDR(entry);
        this.#ranges.push([asIPv6(start), start.kind() === "ipv4" ? 96 + bits : bits]);
      } else this.#addresses.add(normalize(entry));
    }
  }

  /** Each proxy appends the address it saw, so the last one that is not a trusted proxy's is the client. */
  clientOf(peer: string, headers: Pick<Headers, "get">): string {
    let hops = this.isProxy(peer) ? headers.get("x-forwarded-for") : null;
    let client: string | null = null;
    while (hops) {
      const comma = hops.lastIndexOf(",");
      const hop = hops.slice(comma + 1).trim();
      client = clientAt(hop) ?? client;
      hops = comma > 0 && this.#trusts(hop) ? hops.slice(0, comma) : null;
    }
    return client ?? clientAt(peer) ?? peer;
  }

  isProxy(peer: string): boolean {
    if (this.#knownProxies.has(peer)) return true;
    if (!this.#trusts(peer)) return false;
    if (this.#knownProxies.size < MAX_KNOWN_PROXIES) this.#knownProxies.add(peer);
    return true;
  }

  #trusts(spelling: string): boolean {
    const text = this.#addresses.size + this.#ranges.length > 0 ? normalize(spelling) : null;
    if (!text) return false;
    if (this.#addresses.has(text)) return true;
    if (this.#ranges.length === 0) return false;
    const address = asIPv6(text.includes(":") ? ipaddr.IPv6.parse(text) : ipaddr.IPv4.parse(text));
    return this.#ranges.some((range) => address.match(range));
  }
}

function clientAt(text: string): string | null {
  if (PLAIN_IPV4.test(text)) return text;
  const network = PLAIN_IPV6.exec(text);
  if (network) return `${network[0]}:/64`;
  const address = normalize(text);
  return address?.includes(":") ? `${address.split(":", 4).join(":")}::/64` : address;
}

function asIPv6(address: ipaddr.IPv4 | ipaddr.IPv6): ipaddr.IPv6 {
  return address instanceof ipaddr.IPv4 ? address.toIPv4MappedAddress() : address;
}

/** One spelling for each address, without a port: dotted IPv4, or all eight groups of IPv6. */
function normalize(text: string): string | null {
  if (PLAIN_IPV4.test(text)) return text;
  if (text.startsWith(MAPPED) && PLAIN_IPV4.test(text.slice(MAPPED.length))) return text.slice(MAPPED.length);
  const bare = text.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2").replace(/%.*/, "");
  if (!isIPv6(bare)) return PLAIN_IPV4.test(bare) ? bare : null;
  const address = ipaddr.IPv6.parse(bare);
  return (address.isIPv4MappedAddress() ? address.toIPv4Address() : address).toNormalizedString();
}
