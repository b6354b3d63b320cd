import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "../support/client.ts";
import type { Attempt } from "./checker/history.ts";
import type { Random } from "./random.ts";
import type { Tally } from "./tally.ts";
import type { World } from "./world.ts";

export interface Call {
  /** For the report. */
  kind: string;
  method: "GET" | "POST" | "PATCH" | "DELETE";
  /** Under /api/v1, unless `page` is set. */
  path: string;
  page?: boolean;
  /** Text is sent as it is. */
  body?: object | string;
  headers?: Record<string, string>;
  staff?: boolean;
  /** It is not safe to send again. The others get an Idempotency-Key. */
  once?: boolean;
  /** It is sent until there is an answer, as a clerk with money in hand must. */
  insist?: boolean;
}

export interface Result<Body> {
  attempt: Attempt;
  body?: Body;
}

/** Longer is a hang. A busy machine can take half of this to start the thread for a first import. */
const PATIENCE_MS = 90_000;
const INSIST_MS = 180_000;
const MAX_TRIES = 6;
const GIVE_UP_PERCENT = 15;

export function get(kind: string, path: string, more: Partial<Call> = {}): Call {
  return { kind, method: "GET", path, ...more };
}

export function post(kind: string, path: string, body: Call["body"], more: Partial<Call> = {}): Call {
  return { kind, method: "POST", path, body, ...more };
}

/** For a call by staff who need to know how it ended. */
export const CLERK = { staff: true, insist: true };

/** One client behind a load balancer: each try goes to any process that is up. */
export class Caller {
  /** The process that first tries go to, while it is up. */
  usual: Client | undefined;

  constructor(
    private readonly world: World,
    private readonly random: Random,
    private readonly tally: Tally,
  ) {}

  /** Some callers give up without an answer, and so leave outcomes that nobody knows. */
  async send<Body>(call: Call): Promise<Result<Body>> {
    const sentAtMs = Date.now();
    const key = crypto.randomUUID();
    for (let tries = 1;; tries++) {
      const { status, body } = await this.#try(call, key, tries === 1 ? this.usual : undefined);
      const times = { sentAtMs, answeredAtMs: Date.now() };
      if (status >= 200 && status < 400) return { attempt: { outcome: "done", ...times }, body };
      if (status >= 400 && status < 500) {
        // A refusal does not speak for an earlier try, which may yet commit.
        return { attempt: { outcome: tries === 1 ? "refused" : "unknown", code: body?.code, ...times } };
      }
      await sleep(this.random.between(20, 200 * Math.min(tries, MAX_TRIES)));
      const givesUp = call.insist
        ? Date.now() > sentAtMs + INSIST_MS
        : call.once || tries === MAX_TRIES || this.random.percent(GIVE_UP_PERCENT);
      if (givesUp) return { attempt: { outcome: "unknown", ...times } };
    }
  }

  /** Every page of a list, for staff. */
  async list<Item>(kind: string, path: string) {
    const items: Item[] = [];
    for (let after: string | null = ""; after !== null;) {
      const page: string = after ? `${path}${path.includes("?") ? "&" : "?"}after=${after}` : path;
      const { body } = await this.send<{ items: Item[]; next: string | null }>(get(kind, page, CLERK));
      if (!body) throw new Error(`${path} could not be read.`);
      items.push(...body.items);
      after = body.next ?? null;
    }
    return items;
  }

  async #try({ kind, method, path, page, body, headers, staff }: Call, key: string, wanted?: Client) {
    const clients = this.world.clients();
    const client = wanted && clients.includes(wanted) ? wanted : this.random.pick(clients);
    const gaveUp = new AbortController();
    const timer = setTimeout(() => gaveUp.abort(), PATIENCE_MS);
    const answer = await client.request(page ? path : `/api/v1${path}`, {
      method,
      headers: { "content-type": "application/json", "idempotency-key": key, ...headers },
      body: typeof body === "string" ? body : JSON.stringify(body),
      token: staff ? client.token : undefined,
      signal: gaveUp.signal,
    }).catch(() => ({ status: 0, body: undefined }));
    clearTimeout(timer);
    const silence = gaveUp.signal.aborted ? "timed out" : "connection lost";
    const outcome = answer.status ? `${answer.status} ${answer.body?.code ?? ""}`.trim() : silence;
    this.tally.add(`${kind}: ${answer.status >= 400 || !answer.status ? outcome : answer.status}`);
    return answer;
  }
}
