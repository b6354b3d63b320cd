// A first guess at the seller's currency, from what a browser tells of where it is.

/** The countries that use each currency. Any other is guessed to use euros. */
const COUNTRIES: Record<string, string> = {
  USD: "US EC SV PA PR GU VI AS MP TL",
  GBP: "GB GG IM JE",
  CHF: "CH LI",
  DKK: "DK FO GL",
  NOK: "NO SJ",
  AUD: "AU CX CC NF KI NR TV",
  NZD: "NZ CK NU",
  XOF: "BJ BF CI GW ML NE SN TG",
  XAF: "CM CF TD CG GQ GA",
  XCD: "AG AI DM GD KN LC MS VC",
  XPF: "NC PF WF",
};

/** These are each used in the country that their first two letters name. */
const NATIONAL =
  "AED ALL AMD AOA ARS AZN BAM BBD BDT BHD BMD BND BOB BRL BSD BWP BYN BZD CAD CDF CLP CNY COP CRC " +
  "CUP CZK DOP DZD EGP ETB FJD GEL GHS GIP GTQ HKD HNL HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KRW KWD " +
  "KZT LAK LBP LKR MAD MDL MGA MKD MMK MNT MOP MUR MVR MWK MXN MYR MZN NAD NGN NIO NPR OMR PEN PGK PHP PKR PLN PYG " +
  "QAR RON RSD RUB RWF SAR SEK SGD THB TND TRY TTD TWD TZS UAH UGX UYU UZS VES VND ZAR ZMW";

const CURRENCY_OF = new Map([
  ...Object.entries(COUNTRIES).flatMap(([currency, countries]) =>
    countries.split(" ").map((country) => [country, currency] as const)
  ),
  ...NATIONAL.split(" ").map((currency) => [currency.slice(0, 2), currency] as const),
]);

function zonesOf(country: string): string[] {
  return new Intl.Locale("und", { region: country }).getTimeZones() ?? [];
}

/** Zones whose currency is not the euro, under the names that ICU gives them. */
export function currenciesByZone(): [zone: string, currency: string][] {
  return [...CURRENCY_OF].flatMap(([country, currency]) =>
    zonesOf(country).map((zone): [string, string] => [zone, currency])
  );
}

/** For a browser without scripts: by the first country that Accept-Language names. */
export function guessFromLanguages(acceptLanguage: string): { currency: string; timeZone: string } {
  const country = /\b[a-z]{2,3}(?:-[a-z]{4})?-([a-z]{2})\b/i.exec(acceptLanguage)?.[1].toUpperCase();
  const zones = country ? zonesOf(country) : [];
  return {
    currency: CURRENCY_OF.get(country ?? "") ?? "EUR",
    timeZone: zones.length === 1 ? zones[0] : Temporal.Now.timeZoneId(),
  };
}
