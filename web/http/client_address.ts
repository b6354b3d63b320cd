import { isIPv6 } from "node:net";
import ipaddr from "ipaddr.js";

/** Nearly every address is spelt like this already, and parsing it would take many times as long. */
const PLAIN_IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

/** Names the client of a request, for every limit: an IPv4 address or an IPv6 /64. */
export class ClientAddresses {
  readonly #addresses = new Set<string | null>();
  readonly #ranges: [ipaddr.IPv6, number][] = [];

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
    let address = normalize(peer);
    if (!address) return peer;
    let hops = this.#trusts(address) ? headers.get("x-forwarded-for") : null;
    while (hops) {
      const comma = hops.lastIndexOf(",");
      const hop = normalize(hops.slice(comma + 1).trim());
      if (!hop) break;
      address = hop;
      hops = comma > 0 && this.#trusts(hop) ? hops.slice(0, comma) : null;
    }
    return address.includes(":") ? `${address.split(":", 4).join(":")}::/64` : address;
  }

  #trusts(text: string): boolean {
    if (this.#addresses.has(text)) return true;
    if (this.#ranges.length === 0) return false;
    const address = asIPv6(text.includes(":") ? ipaddr.IPv6.parse(text) : ipaddr.IPv4.parse(text));
    return this.#ranges.some((range) => address.match(range));
  }
}

function asIPv6(address: ipaddr.IPv4 | ipaddr.IPv6): ipaddr.IPv6 {
  return address instanceof ipaddr.IPv4 ? address.toIPv4MappedAddress() : address;
}

/** One spelling for each address, without a port: dotted IPv4, or all eight groups of IPv6. */
function normalize(text: string): string | null {
  if (PLAIN_IPV4.test(text)) return text;
  const bare = text.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2").replace(/%.*/, "");
  if (!isIPv6(bare)) return PLAIN_IPV4.test(bare) ? bare : null;
  const address = ipaddr.IPv6.parse(bare);
  return (address.isIPv4MappedAddress() ? address.toIPv4Address() : address).toNormalizedString();
}
