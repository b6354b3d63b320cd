/** So common that an address one keystroke away is more likely a slip than a domain of its own. */
const COMMON = `gmail.com googlemail.com hotmail.com hotmail.co.uk hotmail.de hotmail.fr hotmail.es hotmail.nl
  outlook.com outlook.de outlook.fr outlook.es yahoo.com yahoo.co.uk yahoo.de yahoo.fr yahoo.es icloud.com
  protonmail.com btinternet.com comcast.net t-online.de wanadoo.fr orange.fr laposte.net kpnmail.nl`
  .split(/\s+/);

/** Real, though as close to one of those. */
const LOOK_ALIKES = ["mail.com", "email.com", "ymail.com", "cloud.com", "online.de", "protonmail.ch"];

const SLIPPED_COM = /\.(con|cmo|ocm|vom|xom|comm|coom|cim|cpm)$/;

/** What was probably meant by an address that looks mistyped. It is a guess, so never refuse an address for it. */
export function likelyAddress(typed: string): string | undefined {
  const [, name, host] = /^([^\s@]+)@([^\s@]+)$/.exec(typed.trim()) ?? [];
  if (!host) return undefined;
  const domain = host.toLowerCase();
  const mended = domain.replace(SLIPPED_COM, ".com");
  const meant = COMMON.includes(mended) || LOOK_ALIKES.includes(mended)
    ? mended
    : COMMON.find((common) => oneSlipApart(mended, common) && !inAnotherCountry(mended, common)) ?? mended;
  return meant === domain ? undefined : `${name}@${meant}`;
}

/** Such as hotmail.fi beside hotmail.fr. */
function inAnotherCountry(domain: string, common: string): boolean {
  return /\.[a-z]{2}$/.test(common) && /\.[a-z]{2}$/.test(domain) &&
    domain.slice(0, -2) === common.slice(0, -2);
}

/** A letter more, less or other, or two swapped. */
function oneSlipApart(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const [x, y] = [a.slice(at), b.slice(at)];
  return x.slice(1) === y || x === y.slice(1) || x.slice(1) === y.slice(1) || x[1] + x[0] + x.slice(2) === y;
}
