import { isIP } from "node:net";
import { homedir } from "node:os";
import { resolve } from "node:path";
import { z } from "zod";
import { english } from "@/lib/i18n/english.ts";
import { issueMessage } from "./input.ts";
import { LOG_LEVELS } from "./log.ts";
import { isSmall, machineMemoryMb } from "./memory.ts";

function whole(
  fallback: number | (() => number),
  min: number,
  max: number,
): z.ZodType<number, string | undefined> {
  const rule = `a whole number from ${min} to ${max}`;
  return z.string().regex(/^\d+$/, rule).transform(Number).pipe(z.number().min(min, rule).max(max, rule))
    .default(() => typeof fallback === "number" ? fallback : fallback());
}

function url(protocol: RegExp, example: string): z.ZodOptional<z.ZodURL> {
  return z.url({ protocol, error: `an address such as ${example}` }).optional();
}

export function isLocale(tag: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

function isAddressOrRange(text: string): boolean {
  const [address, bits = "0", extra] = text.split("/");
  const longest = { 4: 32, 6: 128 }[isIP(address)] ?? -1;
  return extra === undefined && /^\d+$/.test(bits) && Number(bits) <= longest;
}

/** Given a password with one of these in it, a URL parser would take the start of that password for the host. */
function hasWholePassword(address: string): boolean {
  const pastHost = address.replace(/^[^/]*\/\/[^/?#]*/, "");
  const options =
    /[?&](user|password|passfile|host|options|application_name|ssl\w+|name|proxy|auth\.\w+)=[^&]*/g;
  return !pastHost.replace(options, "").includes("@");
}

const ENCODED_PASSWORD =
  "an address whose password is percent-encoded: write / as %2F, ? as %3F, # as %23, @ as %40 and % as %25";

const flag = z.stringbool({ error: "true or false" });

// Each message completes "NAME must be …". docs/configuration.md says what the settings mean.
const settings = z.object({
  HOST: z.string().regex(/^[\w.:-]+$/, "an address such as 127.0.0.1").default("127.0.0.1"),
  PORT: whole(8000, 0, 65535),
  BASE_URL: url(/^https?$/, "https://tickets.example.org")
    .refine((text) => !text || URL.parse(text)?.pathname === "/", "an http or https address with no path"),
  DATA_DIR: z.string().default("data").transform((path) => resolve(path)),
  BACKUP_DIR: z.string().transform((path) => resolve(path)).optional(),
  BACKUP_KEEP_FREE_MB: whole(1000, 0, 1e9),
  BACKUP_BEFORE_UPGRADE: flag.default(true),
  DATABASE_URL: z.string().regex(/^postgres(ql)?:\/\//, "an address that starts with postgres://")
    .refine((text) => hasWholePassword(text) && !/%(?![\da-f]{2}).*@/i.test(text), ENCODED_PASSWORD)
    .optional(),
  SECRET_KEY: z.string().min(32, "at least 32 random characters, such as `openssl rand -base64 32` prints")
    .optional(),
  DATABASE_POOL_SIZE: whole(10, 1, 500),
  DEMO: flag.optional(),
  LOCALE: z.string().refine(isLocale, "a language tag such as en or fi-FI").default("en"),
  LOG_LEVEL: z.enum(LOG_LEVELS, `one of ${LOG_LEVELS.join(", ")}`).default("info"),
  MEMORY_MB: whole(machineMemoryMb, 256, 1e9),
  CACHE_MB: whole(192, 1, 65536),

  TRUSTED_PROXIES: z.string().default("").transform((list) => list.split(/[\s,]+/).filter(Boolean))
    .refine((list) => list.every(isAddressOrRange), "IP addresses or ranges, separated by commas"),
  CLIENT_SEAT_LIMIT: whole(40, 1, 1_000_000),
  CLIENT_QUEUE_LIMIT: whole(8, 1, 1_000_000),
  CLIENT_VIEWER_LIMIT: whole(500, 1, 1_000_000),
  READS_PER_MINUTE: whole(3000, 1, 1e9),
  WRITES_PER_MINUTE: whole(600, 1, 1e9),
  SEAT_LISTS_PER_MINUTE: whole(240, 1, 1e9),
  PDFS_PER_MINUTE: whole(60, 1, 1e9),
  STAFF_REQUESTS_PER_MINUTE: whole(12_000, 1, 1e9),
  MAX_LIVE_VIEWERS: whole(10_000, 0, 1_000_000),

  SMTP_URL: z.string().refine(hasWholePassword, ENCODED_PASSWORD).optional()
    .pipe(url(/^smtps?$/, "smtps://user:password@mail.example.org")),
  MAIL_FROM: z.string().regex(/^[^\r\n]*\S@\S[^\r\n]*$/, "an email address").optional(),
  MAIL_PER_SECOND: z.string().transform(Number)
    .refine((rate) => rate >= 0.01 && rate <= 10_000, "a number from 0.01 to 10000").optional(),
  STRIPE_SECRET_KEY: z.string().optional(),
  STRIPE_WEBHOOK_SECRET: z.string().optional(),
  STRIPE_API_URL: url(/^https?$/, "https://api.stripe.com"),
  STRIPE_CALLS_PER_SECOND: whole(25, 1, 1_000_000),
  WEBHOOKS_ALLOW_PRIVATE: flag.default(false),

  APPLE_WALLET_CERTIFICATE: z.string().optional(),
  APPLE_WALLET_KEY: z.string().optional(),
  APPLE_WALLET_KEY_PASSWORD: z.string().optional(),
  APPLE_WALLET_WWDR: z.string().optional(),
  GOOGLE_WALLET_ISSUER_ID: z.string().regex(/^\d+$/, "the issuer's number").optional(),
  GOOGLE_WALLET_KEY: z.string().optional(),

  OUTSIDE_TIMEOUT_MS: whole(8000, 1, 120_000),
  OUTSIDE_RETRIES: whole(2, 0, 10),
  OUTSIDE_CONCURRENCY: whole(16, 1, 1000),
  BREAKER_FAILURES: whole(5, 1, 1000),
  BREAKER_PAUSE_MS: whole(15_000, 1, 3_600_000),
  JOB_RETRY_SECONDS: whole(10, 1, 3600),
  JOB_RETRIES: whole(12, 0, 100),
  SWEEP_SECONDS: whole(5, 1, 600),
  AUDIT_LOG_MONTHS: whole(24, 1, 1200),
});

const NEEDS = [
  ["SMTP_URL", "MAIL_FROM"],
  ["STRIPE_SECRET_KEY", "STRIPE_WEBHOOK_SECRET"],
  ["APPLE_WALLET_CERTIFICATE", "APPLE_WALLET_KEY"],
  ["APPLE_WALLET_CERTIFICATE", "APPLE_WALLET_WWDR"],
  ["APPLE_WALLET_KEY", "APPLE_WALLET_CERTIFICATE"],
  ["GOOGLE_WALLET_ISSUER_ID", "GOOGLE_WALLET_KEY"],
  ["GOOGLE_WALLET_KEY", "GOOGLE_WALLET_ISSUER_ID"],
] as const;

/** Each holds a file's path, or that file's text. */
export const WALLET_FILES = [
  "APPLE_WALLET_CERTIFICATE",
  "APPLE_WALLET_KEY",
  "APPLE_WALLET_WWDR",
  "GOOGLE_WALLET_KEY",
] as const;

export function isFileSetting(value: string): boolean {
  return !/-----BEGIN |^\{|\n/.test(value);
}

export type Environment = Record<string, string | undefined>;
export type Config = z.output<typeof settings> & {
  BASE_URL: string;
  /** The names of those that were set, and not left to their defaults. */
  given: string[];
};

export const SETTING_NAMES = Object.keys(settings.shape);

/** No shell has seen a value in `.env` or in a service's unit. */
function withHome(name: string, value: string | undefined): string | undefined {
  const isPath = name.endsWith("_DIR") || WALLET_FILES.some((file) => file === name);
  return isPath ? value?.replace(/^~(?=$|[\\/])/, () => homedir()) : value;
}

/** Throws one line that names the setting at fault. It leaves out values that may hold a password. */
export function parseConfig(environment: Environment): Config {
  const given = Object.fromEntries(
    SETTING_NAMES.map((name) => [name, withHome(name, environment[name]?.trim() || undefined)]),
  );
  const { data, error } = settings.safeParse(given);
  if (error) {
    const name = String(error.issues[0].path[0]);
    const value = /DATABASE_URL|SMTP_URL|WALLET|SECRET/.test(name)
      ? ""
      : `, not ${JSON.stringify(given[name])}`;
    throw new Error(`${name} must be ${english(issueMessage(error.issues[0]))}${value}.`);
  }
  for (const [name, needed] of NEEDS) {
    if (data[name] && !data[needed]) throw new Error(`${needed} must be set when ${name} is.`);
  }
  return {
    ...data,
    // Each connection to the embedded database is a process on this machine, and grows to some 15 MB.
    ...isSmall(data.MEMORY_MB) && !data.DATABASE_URL && !given.DATABASE_POOL_SIZE &&
      { DATABASE_POOL_SIZE: 5 },
    BASE_URL: new URL(data.BASE_URL ?? localUrl(data.HOST, data.PORT)).origin,
    given: SETTING_NAMES.filter((name) => given[name] !== undefined),
  };
}

function localUrl(host: string, port: number): string {
  if (host === "0.0.0.0" || host === "::") return `http://localhost:${port}`;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}
