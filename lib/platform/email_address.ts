import { domainToASCII, domainToUnicode } from "node:url";

const MAX_LOCAL_BYTES = 64;
const MAX_BYTES = 254;
/** Each part between the dots of what stands before the @. Invisible characters come with pasted text. */
const ATOM = /^[^\s\p{C}@<>(),;:"\\[\]]+$/u;
const LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/;
/** The parser of domains would also take an IP address, escapes, and anything after a slash. */
const DOMAIN = /^[\p{L}\p{M}\p{N}.。．·\u200c\u200d-]+$/u;

/** The one spelling that is stored and compared: in lower case, with the domain in its own letters. */
export function normalizeAddress(text: string): string {
  const [local, domain] = partsOf(text);
  const ascii = asciiDomain(domain);
  return ascii && local ? `${local.toLowerCase()}@${domainToUnicode(ascii)}` : text.toLowerCase();
}

/** With the domain as DNS has it, for services that take no other. */
export function asciiAddress(address: string): string {
  const [local, domain] = partsOf(address);
  const ascii = asciiDomain(domain);
  return ascii && local ? `${local}@${ascii}` : address;
}

/** Whether the rules of SMTP and DNS allow the address. */
export function isDeliverable(address: string): boolean {
  const [local, domain] = partsOf(address);
  const ascii = asciiDomain(domain);
  const labels = ascii.split(".");
  const localBytes = new TextEncoder().encode(local).length;
  return local.split(".").every((atom) => ATOM.test(atom)) &&
    labels.length > 1 && labels.every((label) => LABEL.test(label)) && /\.[a-z][^.]+$/.test(ascii) &&
    !/(^|\.)-|-(\.|$)/.test(domain) &&
    localBytes <= MAX_LOCAL_BYTES && localBytes + 1 + ascii.length <= MAX_BYTES;
}

function partsOf(address: string): [local: string, domain: string] {
  const at = address.lastIndexOf("@");
  return at < 0 ? ["", ""] : [address.slice(0, at), address.slice(at + 1)];
}

/** Empty if it is no domain. */
function asciiDomain(domain: string): string {
  return DOMAIN.test(domain) && !/\.\d+$/.test(domain) ? domainToASCII(domain) : "";
}
