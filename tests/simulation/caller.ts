import { setTimeout as sleep } from "node:timers/promises";
import type { Attempt } from "./checker/history.ts";
import type { Random } from "./random.ts";
import type { Tally } from "./tally.ts";
import type { World } from "./world.ts";

export interface Call {
  /** For the report. */
  kind: string;
  method: "GET" | "POST" | "DELETE";
  path: string;
  body?: object;
  staff?: boolean;
  /** It is safe to send again. Calls that take an Idempotency-Key get one. */
  repeatable?: boolean;
}

const PATIENCE_MS = 30_000;
const MAX_TRIES = 6;
const GIVE_UP_PERCENT = 15;

/** One client behind a load balancer: each try goes to any process that is up. */
export class Caller {
  constructor(
    private readonly world: World,
    private readonly random: Random,
    readonly tally: Tally,
  ) {}

  /** Some callers give up without an answer, and so leave outcomes that nobody knows. */
  async send<Body>(call: Call): Promise<{ attempt: Attempt; body?: Body }> {
    const sentAtMs = Date.now();
    const key = crypto.randomUUID();
    for (let tries = 1;; tries++) {
      const { status, body } = await this.#try(call, key);
      const times = { sentAtMs, answeredAtMs: Date.now() };
      if (status >= 200 && status < 300) return { attempt: { outcome: "done", ...times }, body };
      if (status >= 400 && status < 500) {
        // A refusal does not speak for an earlier try, which may yet commit.
        return { attempt: { outcome: tries === 1 ? "refused" : "unknown", code: body?.code, ...times } };
      }
      await sleep(this.random.between(20, 200 * tries));
      if (!call.repeatable || tries === MAX_TRIES || this.random.percent(GIVE_UP_PERCENT)) {
        return { attempt: { outcome: "unknown", ...times } };
      }
    }
  }

  async #try({ kind, method, path, body, staff }: Call, key: string) {
    const client = this.random.pick(this.world.clients());
    const gaveUp = new AbortController();
    const timer = setTimeout(() => gaveUp.abort(), PATIENCE_MS);
    const answer = await client.request(`/api/v1${path}`, {
      method,
      headers: { "content-type": "application/json", "idempotency-key": key },
      body: JSON.stringify(body),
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
