// Amounts are integers in a currency's minor unit. Shared with the browser.

// ISO 4217. Intl's digits follow local custom and change between releases, which would rescale stored amounts.
const NO_DECIMALS = new Set("BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF".split(" "));
const THREE_DECIMALS = new Set("BHD IQD JOD KWD LYD OMR TND".split(" "));

const formats = new Map<string, Intl.NumberFormat>();

export function currencyExponent(currency: string): number {
  return NO_DECIMALS.has(currency) ? 0 : THREE_DECIMALS.has(currency) ? 3 : 2;
}

export function formatMoney(amount: number, currency: string, locale: string): string {
  const digits = currencyExponent(currency);
  let format = formats.get(locale + currency);
  if (!format) {
    format = new Intl.NumberFormat(locale, {
      style: "currency",
      currency,
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    });
    formats.set(locale + currency, format);
  }
  return format.format(amount / 10 ** digits);
}

/** A plain decimal such as "25.00", for form fields and spreadsheets. */
export function amountToText(amount: number, currency: string): string {
  const digits = currencyExponent(currency);
  return (amount / 10 ** digits).toFixed(digits);
}

/**
 * Reads "25", "€25.5", "25,50 €" or "1 250,00". Null for anything else, such as "12 50", or "1,200" in euros, which
 * could mean two things.
 */
export function parseAmount(text: string, currency: string): number | null {
  const digits = currencyExponent(currency);
  const bare = text.trim().replace(
    /^\p{Sc}\s?|\s?\p{Sc}$/u,
    (sign) => signOf(currency).includes(sign.trim()) ? "" : sign,
  );
  const ungrouped = bare.replace(
    /^[1-9]\d{0,2}(?:\s\d{3})+(?=$|[.,])/,
    (whole) => whole.replace(/\s/g, ""),
  );
  const match = /^(\d{1,9})(?:[.,](\d+))?$/.exec(ungrouped);
  const fraction = match?.[2] ?? "";
  // With three decimals, "12 500" could be twelve and a half.
  if (!match || fraction.length > digits || (digits === 3 && /^\d+\s\d+$/.test(bare))) return null;
  return Number(match[1] + fraction.padEnd(digits, "0"));
}

function signOf(currency: string): string {
  return (0).toLocaleString("en", { style: "currency", currency, currencyDisplay: "narrowSymbol" });
}

export function sum(amounts: number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}

/** Splits an amount in proportion to the weights. The parts add up exactly, by largest remainder. */
export function spread(amount: number, weights: number[]): number[] {
  const whole = BigInt(sum(weights));
  if (whole === 0n) return weights.map(() => 0);
  const shares = weights.map((weight) => BigInt(amount) * BigInt(weight));
  const parts = shares.map((share) => Number(share / whole));
  const byRemainder = [...shares.keys()].sort((a, b) => Number(shares[b] % whole - shares[a] % whole));
  for (const index of byRemainder.slice(0, amount - sum(parts))) parts[index]++;
  return parts;
}

/** The tax inside a price that includes it. */
export function includedTax(amount: number, taxPercent: number): number {
  return Math.round(amount * taxPercent / (100 + taxPercent));
}
