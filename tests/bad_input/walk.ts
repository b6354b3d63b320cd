import assert from "node:assert/strict";
import { ROUTE_FILES } from "../api/route_files.ts";
import type { Scene } from "../api/scene.ts";
import { newAddress } from "../support/client.ts";
import type { House } from "../support/house.ts";
import { dice } from "./hostile.ts";

/** For a wider walk: WALK_EFFORT=20 WALK_SEED=anything deno test -A tests/bad_input/walk_test.ts */
export const EFFORT = Number(Deno.env.get("WALK_EFFORT") ?? 1);
const SEED = Deno.env.get("WALK_SEED") ?? "usher";

export const PAGES = ROUTE_FILES.filter(({ path, methods }) =>
  !/^\/api\//.test(path) && methods.includes("GET")
)
  .map(({ path }) => path);

export interface Sending {
  method?: string;
  headers?: Record<string, string>;
  body?: BodyInit;
}

export async function asOwner(scene: Scene) {
  return { cookie: (await scene.owner()).cookie, authorization: `Bearer ${await scene.token()}` };
}

/** Sends requests, and notes each that the server fails on. */
export class Walk {
  readonly #faults: string[] = [];
  /** By the first digit of the status. */
  readonly counts = [0, 0, 0, 0, 0, 0];

  constructor(private readonly house: House) {}

  /** Dice of its own for each target, so that a new route changes nothing for the others. */
  diceFor(target: string) {
    return dice(`${SEED} ${target}`);
  }

  async send(path: string, { method = "GET", headers, body }: Sending = {}, note = "") {
    const response = await fetch(this.house.url + path, {
      ...{ method, body, redirect: "manual" },
      headers: { "x-forwarded-for": newAddress(), ...headers },
    });
    const { status } = response;
    const isEndless = response.headers.get("content-type") === "text/event-stream";
    const text = (isEndless ? await response.body?.cancel() : await response.text()) ?? "";
    this.counts[Math.floor(status / 100)]++;
    if (status >= 500) this.#faults.push(`${status} ${method} ${path.slice(0, 200)} ${note.slice(0, 200)}`);
    return { status, text, location: response.headers.get("location") };
  }

  /** Uses an event that was saved with a strange value, as a buyer and then as staff. */
  async tour(slug: string, headers: Record<string, string>, note: string) {
    const post = async (path: string, body: object) => {
      const sending = { method: "POST", headers: { "content-type": "application/json" } };
      return JSON.parse(
        (await this.send(`/api/v1${path}`, { ...sending, body: JSON.stringify(body) }, note)).text,
      );
    };
    const hold = await post(`/events/${slug}/holds`, { best: { count: 1 } });
    await this.send(`/holds/${hold.id}`, {}, note);
    const buyer = { name: "Ada", email: "ada@example.org", payment: "test" };
    const { id } = await post(`/holds/${hold.id}/checkout`, buyer);
    for (
      const path of [`/events/${slug}`, `/orders/${id}`, `/orders/${id}/event.ics`, `/admin/events/${slug}`]
    ) {
      await this.send(path, { headers }, note);
    }
  }

  /** A walk that nothing lets through would pass without showing anything. */
  assertSound(leastAccepted: number) {
    assert.deepEqual(this.#faults, []);
    assert.ok(this.counts[2] + this.counts[3] >= leastAccepted && this.counts[4] > 0, String(this.counts));
    if (EFFORT > 1) console.log("Answers by class, 2xx to 5xx:", this.counts.slice(2));
  }
}
