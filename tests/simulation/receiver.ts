import { Buffer } from "node:buffer";
import { createHmac } from "node:crypto";
import type { Delivery } from "./checker/history.ts";

/** Another system of the venue's, on loopback, which takes Usher's webhooks. */
export class Receiver {
  readonly deliveries: Delivery[] = [];
  secret = "";
  /** "lose_answer" takes the delivery, and then answers 500. */
  fault: () => "refuse" | "lose_answer" | undefined = () => undefined;
  readonly #server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    (request) => this.#take(request).catch(() => new Response(null, { status: 400 })),
  );
  readonly url = `http://127.0.0.1:${this.#server.addr.port}/`;

  [Symbol.asyncDispose]() {
    return this.#server.shutdown();
  }

  async #take(request: Request) {
    const [id, time, signature] = ["id", "timestamp", "signature"]
      .map((name) => request.headers.get(`webhook-${name}`) ?? "");
    const body = await request.text();
    const fault = this.fault();
    if (fault !== "refuse") {
      const key = Buffer.from(this.secret.replace("whsec_", ""), "base64");
      const expected = createHmac("sha256", key).update(`${id}.${time}.${body}`).digest("base64");
      const { type: topic, data: { event, order, ticketId, amount } } = JSON.parse(body);
      const signed = signature === `v1,${expected}`;
      this.deliveries.push({ id, signed, topic, eventId: event?.id, orderId: order?.id, ticketId, amount });
    }
    return new Response(null, { status: fault ? 500 : 204 });
  }
}
