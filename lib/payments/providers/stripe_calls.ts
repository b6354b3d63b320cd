// How Stripe is called: paced to its limits with buyers first, guarded, and really aborted when given up.
import type Stripe from "stripe";
import type { Config } from "@/lib/platform/config.ts";
import type { Guard } from "@/lib/platform/outside.ts";
import { Pace } from "@/lib/platform/pace.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { setTimeout as sleep } from "node:timers/promises";
import { type Caller, Rejected, TooMany } from "../provider.ts";

/** Stripe limits each of its operations apart. */
const ENDPOINTS = ["open", "look", "close", "find", "refund", "list refunds"] as const;
export type Endpoint = typeof ENDPOINTS[number];

/** Calls that leave evenly do not arrive evenly, so a little of the limit is left unused. */
const SHARE_OF_LIMIT = 0.95;
const KEY_IN_USE_PAUSE_MS = 150;
/** How often one call is told "too many" before it is handed back, to be made later. */
const MAX_TOO_MANY = 5;
/** Names the call to our own `fetch`, and is never sent. */
const CALL_HEADER = "usher-call";

export class StripeCalls {
  readonly guard: Guard;
  readonly paces: Record<Endpoint, Pace>;
  /**
   * All calls that no buyer waits for share one endpoint's worth. Buyers use three endpoints, so the account's
   * total, which is four endpoints' worth, is never passed.
   */
  readonly #background: Pace;
  readonly #config: Config;
  readonly #signals = new Map<string, AbortSignal>();
  #sdk: { key?: string; client: Promise<Stripe> } | undefined;
  #calls = 0;

  constructor({ config, db, outside }: Platform) {
    const perSecond = config.STRIPE_CALLS_PER_SECOND * SHARE_OF_LIMIT;
    this.#config = config;
    this.guard = outside.guard("stripe", isTransient);
    this.paces = Object.fromEntries(
      ENDPOINTS.map((endpoint) => [endpoint, new Pace(db, { name: `stripe ${endpoint}`, perSecond })]),
    ) as Record<Endpoint, Pace>;
    this.#background = new Pace(db, { name: "stripe background", perSecond, yieldsTo: "stripe open" });
  }

  /** The SDK is large, so a process loads it only if it comes to use it. */
  sdk(): Promise<Stripe> {
    const key = this.#config.STRIPE_SECRET_KEY;
    if (!this.#sdk || this.#sdk.key !== key) this.#sdk = { key, client: this.#connect() };
    return this.#sdk.client;
  }

  /** `work` makes exactly one request, with the options that it is given. */
  async call<T>(
    endpoint: Endpoint,
    work: (stripe: Stripe, options: Stripe.RequestOptions) => Promise<T>,
    buyer?: Caller,
  ): Promise<T> {
    const stripe = await this.sdk();
    const pace = this.paces[endpoint];
    const signal = buyer?.signal;
    const before = async (): Promise<void> => {
      if (!buyer) await this.#background.turn();
      await pace.turn({ urgent: !!buyer, signal });
      buyer?.onTurn?.();
    };
    const giveUpAtMs = Date.now() + this.#config.OUTSIDE_TIMEOUT_MS;
    for (let tooMany = 0;;) {
      try {
        const answer = await this.guard.call((attempt) => this.#send(stripe, work, attempt), {
          before,
          signal,
        });
        await pace.answered(false);
        return answer;
      } catch (error) {
        if (isTooMany(error)) {
          await Promise.all([pace.answered(true), buyer && this.#background.answered(true)]);
          if (++tooMany === MAX_TOO_MANY) throw new TooMany("Stripe asks for fewer calls.", { cause: error });
          continue;
        }
        // Its time went on being told "too many", which is no fault of Stripe's.
        if (tooMany > 0 && signal?.aborted) {
          throw new TooMany("Stripe asks for fewer calls.", { cause: error });
        }
        if (isRejection(error)) throw new Rejected(error.message, { cause: error });
        // 409: an earlier request with this idempotency key is still running, and its answer will be ours.
        if (statusOf(error) !== 409 || Date.now() > giveUpAtMs) throw error;
        await sleep(KEY_IN_USE_PAUSE_MS);
      }
    }
  }

  /** The SDK takes no signal, so ours travels to `fetch` under a number in a header. */
  async #send<T>(
    stripe: Stripe,
    work: (stripe: Stripe, options: Stripe.RequestOptions) => Promise<T>,
    signal: AbortSignal,
  ): Promise<T> {
    const id = String(++this.#calls);
    this.#signals.set(id, signal);
    try {
      return await withoutStacks(() => work(stripe, { headers: { [CALL_HEADER]: id } }));
    } finally {
      this.#signals.delete(id);
    }
  }

  #connect(): Promise<Stripe> {
    const abortable: typeof fetch = (address, init) => {
      const headers = init?.headers as [name: string, value: string][];
      const signal = this.#signals.get(
        headers.find(([name]) => name.toLowerCase() === CALL_HEADER)?.[1] ?? "",
      );
      return fetch(address, {
        ...init,
        signal,
        headers: headers.filter(([name]) => name.toLowerCase() !== CALL_HEADER),
      });
    };
    return connectToStripe(this.#config, abortable);
  }
}

/** A client for the key that `config` has just now. It neither paces nor retries. */
export async function connectToStripe(config: Config, send?: typeof fetch): Promise<Stripe> {
  const { STRIPE_SECRET_KEY, STRIPE_API_URL, OUTSIDE_TIMEOUT_MS } = config;
  const { default: Sdk } = await import("stripe");
  const url = new URL(STRIPE_API_URL ?? "https://api.stripe.com");
  const protocol = url.protocol === "http:" ? "http" : "https";
  return new Sdk(STRIPE_SECRET_KEY!, {
    host: url.hostname,
    port: url.port || (protocol === "http" ? 80 : 443),
    protocol,
    httpClient: Sdk.createFetchHttpClient(send),
    timeout: OUTSIDE_TIMEOUT_MS,
    maxNetworkRetries: 0,
    telemetry: false,
  });
}

/** The SDK writes out a stack for every call, in case it fails. That costs as much as the rest of the call. */
function withoutStacks<T>(begin: () => T): T {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return begin();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export function statusOf(error: unknown): number | undefined {
  return (error as Partial<Stripe.errors.StripeError>).statusCode;
}

/** Stripe's own libraries know a 400 with this code as a rate limit too. */
function isTooMany(error: unknown): boolean {
  return statusOf(error) === 429 ||
    (statusOf(error) === 400 && (error as Stripe.errors.StripeError).code === "rate_limit");
}

/** No answer, an unreadable one, or a fault at Stripe. */
function isTransient(error: Error): boolean {
  const status = statusOf(error);
  return status === undefined || status >= 500;
}

/** A wrong key (401, 403, 404) can be put right, and a clash of idempotency keys says nothing of the outcome. */
function isRejection(error: unknown): error is Error {
  const status = statusOf(error);
  return (status === 400 || status === 402) &&
    (error as Stripe.errors.StripeError).rawType !== "idempotency_error";
}
