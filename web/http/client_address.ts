import { BlockList, isIP } from "node:net";

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

/** Names the client of a request, for every limit: an IPv4 address or an IPv6 /64. */
export class ClientAddresses {
  readonly #addresses = new Set<string | null>();
  #ranges: BlockList | undefined;

  constructor(trustedProxies: string[]) {
    for (const entry of trustedProxies) {
      const [address, bits] = entry.split("/");
      if (bits === undefined) this.#addresses.add(normalize(address));
      else (this.#ranges ??= new BlockList()).addSubnet(address, Number(bits), familyOf(address));
    }
  }

  /** Each proxy appends the address it saw, so the last one that is not a trusted proxy's is the client. */
  clientOf(peer: string, headers: Pick<Headers, "get">): string {
    let address = normalize(peer) ?? peer;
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

  #trusts(address: string): boolean {
    return this.#addresses.has(address) || (this.#ranges?.check(address, familyOf(address)) ?? false);
  }
}

function familyOf(address: string): "ipv4" | "ipv6" {
  return address.includes(":") ? "ipv6" : "ipv4";
}

/** One spelling for each address, without a port: dotted IPv4, or all eight groups of IPv6. */
function normalize(text: string): string | null {
  if (IPV4.test(text)) return text;
  const bare = text.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2").replace(/%.*/, "");
  if (IPV4.test(bare)) return bare;
  const host = isIP(bare) === 6 && URL.parse(`http://[${bare}]`)?.hostname.slice(1, -1);
  if (!host) return null;
  const [head, tail = []] = host.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  if (groups.slice(0, 6).join(":") !== "0:0:0:0:0:ffff") return groups.join(":");
  return groups.slice(6).map((group) => parseInt(group, 16)).flatMap((two) => [two >> 8, two & 255]).join(
    ".",
  );
}
