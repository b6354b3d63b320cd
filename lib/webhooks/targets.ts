import { BlockList, isIP } from "node:net";

function ranges(...cidrs: string[]): BlockList {
  const list = new BlockList();
  for (const [address, bits] of cidrs.map((cidr) => cidr.split("/"))) {
    list.addSubnet(address, Number(bits), address.includes(":") ? "ipv6" : "ipv4");
  }
  return list;
}

// IANA's special-purpose ranges: private, loopback, link-local, shared, documentation, multicast and reserved.
const SPECIAL_V4 = ranges(
  "0.0.0.0/8",
  "10.0.0.0/8",
  "100.64.0.0/10",
  "127.0.0.0/8",
  "169.254.0.0/16",
  "172.16.0.0/12",
  "192.0.0.0/24",
  "192.0.2.0/24",
  "192.88.99.0/24",
  "192.168.0.0/16",
  "198.18.0.0/15",
  "198.51.100.0/24",
  "203.0.113.0/24",
  "224.0.0.0/3",
);
// Only global unicast counts, less the ranges that are for documentation or carry an IPv4 address inside.
const GLOBAL_V6 = ranges("2000::/3");
const SPECIAL_V6 = ranges("2001::/23", "2001:db8::/32", "2002::/16", "3fff::/20");

export function isPublicAddress(address: string): boolean {
  if (isIP(address) === 4) return !SPECIAL_V4.check(address, "ipv4");
  return isIP(address) === 6 && GLOBAL_V6.check(address, "ipv6") && !SPECIAL_V6.check(address, "ipv6");
}

/** Without the brackets of an IPv6 address. The URL parser has already turned forms such as 0x7f.1 into dotted ones. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}

/** What the URL alone gives away. A name is judged again at each delivery, by `chooseAddress`. */
export function looksPrivate(url: URL): boolean {
  const host = hostOf(url);
  return isIP(host) ? !isPublicAddress(host) : /(^|\.)localhost\.?$/.test(host);
}

/** The one to connect to, of the addresses that a name resolved to. Null if any of them is refused. */
export function chooseAddress(addresses: string[], allowPrivate: boolean): string | null {
  if (!allowPrivate && !addresses.every(isPublicAddress)) return null;
  return addresses.find((address) => isIP(address) === 4) ?? addresses[0] ?? null;
}
