import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

/** ipaddr.js calls the unassigned rest of IPv6 unicast too, and some of that carries an IPv4 address inside. */
const GLOBAL_V6 = ipaddr.parseCIDR("2000::/3");

/** False for all of IANA's special-purpose ranges: private, loopback, link-local, multicast and the like. */
export function isPublicAddress(address: string): boolean {
  if (!isIP(address) || !ipaddr.isValid(address)) return false;
  const parsed = ipaddr.parse(address);
  return parsed.range() === "unicast" && (parsed.kind() === "ipv4" || parsed.match(GLOBAL_V6));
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
