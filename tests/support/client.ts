import assert from "node:assert/strict";

export interface CallOptions {
  token?: string;
  /** The client's address, as a trusted proxy would report it. By default, a new one for each call. */
  from?: string;
  headers?: Record<string, string>;
}

let addresses = 0;

/** An address of the range set aside for benchmarks. It only ever appears in X-Forwarded-For. */
export function newAddress() {
  addresses++;
  return `198.${18 + (addresses >> 16 & 1)}.${addresses >> 8 & 255}.${addresses & 255}`;
}

/** Talks to one Usher process over HTTP. Bodies are read at once, so nothing leaks. */
export class Client {
  /** Sent as Accept-Language. */
  language = "en";

  constructor(readonly url: string, readonly token: string) {}

  /** Any request. Redirects are not followed. `body` is the parsed JSON, if that is what came. */
  async request(path: string, init: RequestInit & CallOptions = {}) {
    const headers = new Headers({
      "x-forwarded-for": init.from ?? newAddress(),
      "accept-language": this.language,
      ...init.headers,
    });
    if (init.token) headers.set("authorization", `Bearer ${init.token}`);
    const response = await fetch(this.url + path, { redirect: "manual", ...init, headers });
    const bytes = await response.bytes();
    const text = new TextDecoder().decode(bytes);
    const body = text && /json/.test(response.headers.get("content-type") ?? "")
      ? JSON.parse(text)
      : undefined;
    return { status: response.status, headers: response.headers, bytes, text, body };
  }

  /** An anonymous call under /api/v1. */
  api(method: string, path: string, body?: unknown, options: CallOptions = {}) {
    const headers = { "content-type": "application/json", ...options.headers };
    return this.request(`/api/v1${path}`, { ...options, method, headers, body: JSON.stringify(body) });
  }

  /** The same with the owner's token. */
  staffApi(method: string, path: string, body?: unknown, options: CallOptions = {}) {
    return this.api(method, path, body, { token: this.token, ...options });
  }

  post(path: string, fields: Record<string, string> | string[][], options: CallOptions = {}) {
    return this.request(path, { ...options, method: "POST", body: new URLSearchParams(fields) });
  }

  tryHold(event: { slug: string }, basket: number[] | object, options?: CallOptions) {
    return this.api(
      "POST",
      `/events/${event.slug}/holds`,
      Array.isArray(basket) ? { seats: basket } : basket,
      options,
    );
  }

  async hold(event: { slug: string }, basket: number[] | object, options?: CallOptions) {
    return bodyOf(await this.tryHold(event, basket, options), 201);
  }

  tryCheckout(hold: { id: string }, fields: object = {}, options?: CallOptions) {
    const body = { name: "Ada Buyer", email: "ada@example.org", payment: "test", ...fields };
    return this.api("POST", `/holds/${hold.id}/checkout`, body, options);
  }

  tryBasket(holds: { id: string }[], fields: object = {}, options?: CallOptions) {
    const buyer = { name: "Ada Buyer", email: "ada@example.org", payment: "test" };
    return this.api("POST", "/checkouts", { holds: holds.map(({ id }) => id), ...buyer, ...fields }, options);
  }

  /** Holds seats of each event, and checks them out as one order. */
  async buyBasket(nights: [event: { slug: string }, seats: number[]][], fields: object = {}) {
    const holds = await Promise.all(nights.map(([event, seats]) => this.hold(event, seats)));
    return bodyOf(await this.tryBasket(holds, fields), 201);
  }

  /** Holds and checks out; gives the Order. */
  async buy(event: { slug: string }, basket: number[] | object, fields: object = {}, options?: CallOptions) {
    return bodyOf(await this.tryCheckout(await this.hold(event, basket, options), fields, options), 201);
  }

  async order(order: { id: string }) {
    return bodyOf(await this.api("GET", `/orders/${order.id}`), 200);
  }
}

export function bodyOf(answer: Awaited<ReturnType<Client["request"]>>, status: number) {
  assert.equal(answer.status, status, answer.text.slice(0, 500));
  return answer.body;
}

export function assertRefused(answer: Awaited<ReturnType<Client["request"]>>, status: number, code: string) {
  assert.deepEqual([answer.status, answer.body?.code], [status, code], answer.text.slice(0, 500));
}
