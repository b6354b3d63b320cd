import assert from "node:assert/strict";
import { isIPv6 } from "node:net";
import * as fc from "fast-check";
import ipaddr from "ipaddr.js";
import { Histogram, Registry } from "prom-client";
import { seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import { LabelledHistogram } from "@/lib/platform/labelled_histogram.ts";
import { defaultPrice, priceOptions } from "@/lib/pricing/prices.ts";
import { ClientAddresses } from "@/web/http/client_address.ts";
import { decodeText } from "@/web/http/decode_text.ts";
import { assertRefused } from "../support/client.ts";
import { openHouse } from "../support/house.ts";

const RUNS = { seed: 1, numRuns: 3_000 };

Deno.test("an IPv6 client has the name that parsing its address gives", async () => {
  const addresses = new ClientAddresses(["192.0.2.1"]);
  const group = fc.constantFrom(
    "0",
    "0",
    "1",
    "db8",
    "2001",
    "ffff",
    "ffff",
    "a",
    "",
    "0db8",
    "DB8",
    "12345",
  );
  const spelling = fc.array(group, { minLength: 3, maxLength: 9, size: "max" }).map((groups) =>
    groups.join(":")
  );
  await fc.assert(
    fc.property(spelling, (text) => {
      const parsed = isIPv6(text) ? ipaddr.process(text).toNormalizedString() : "192.0.2.1";
      const expected = parsed.includes(":") ? `${parsed.split(":", 4).join(":")}::/64` : parsed;
      assert.equal(addresses.clientOf("192.0.2.1", { get: () => text }), expected);
    }),
    {
      ...RUNS,
      numRuns: 20_000,
      examples: [["0:0:0:0:0:ffff:102:304"], ["1:2:3:4::"], ["::ffff:203.0.113.5"]],
    },
  );
});

Deno.test("a body is decoded, or refused, as TextDecoder would", async () => {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const outcome = (decode: () => string) => Promise.try(decode).catch(() => null);
  const encoded = (unit: "binary" | "binary-ascii") =>
    fc.string({ unit, maxLength: 200, size: "max" }).map((text) => new TextEncoder().encode(text));
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.uint8Array(), encoded("binary"), encoded("binary-ascii")), async (bytes) => {
      assert.equal(await outcome(() => decodeText(bytes)), await outcome(() => decoder.decode(bytes)));
    }),
    { ...RUNS, examples: [[Uint8Array.of(0xef, 0xbb, 0xbf, 0x31)]] },
  );
});

Deno.test("the compiled schema of a request for seats parses as the plain one does", async () => {
  const plain = seatRequestSchema.extend({});
  const number = fc.constantFrom(1, 2, 3, 200_001, 0, 1.5, 2 ** 31, "1", null);
  const name = fc.constantFrom("Stalls", " e\u0301 ", "", "a\nb", "\0", 7);
  const some = { requiredKeys: [] };
  const request = fc.record({
    seats: fc.array(number, { maxLength: 2 }),
    best: fc.record({ count: number, category: name, accessible: fc.constantFrom(true, "yes") }, some),
    standing: fc.array(fc.record({ section: name, count: number }), { maxLength: 1 }),
    presaleCode: name,
    other: number,
  }, some);
  await fc.assert(
    fc.property(fc.oneof(request, fc.jsonValue()), (input) => {
      const [fast, slow] = [seatRequestSchema.safeParse(input), plain.safeParse(input)];
      assert.deepEqual([fast.data, fast.error?.issues], [slow.data, slow.error?.issues]);
    }),
    RUNS,
  );
});

Deno.test("a labelled histogram reads as prom-client's does", async () => {
  const [ours, theirs, buckets] = [new Registry(), new Registry(), [0.5, 1, 5]];
  const fast = new LabelledHistogram(ours, "seconds", "Time", buckets, "route");
  const slow = new Histogram({
    name: "seconds",
    help: "Time",
    buckets,
    labelNames: ["route"],
    registers: [theirs],
  });
  assert.equal(await ours.metrics(), await theirs.metrics());
  for (const [route, value] of [["/a", 0], ["/a", 0.5], ['/"b"', 0.75], ["/a", 5], ["/a", 9]] as const) {
    fast.observe(route, value);
    slow.observe({ route }, value);
  }
  assert.equal(await ours.metrics(), await theirs.metrics());
});

Deno.test("a category's default price is its first option, in each list", () => {
  const child = { category: "A", name: "Child", amount: 5 };
  for (
    const prices of [[child], [child, { category: "*", amount: 9 }], [child, { category: "A", amount: 7 }]]
  ) {
    const list = { prices, bookingFee: 0 };
    for (const category of ["A", "B", "A", "B"]) {
      assert.deepEqual(defaultPrice(list, category), priceOptions(list, category)[0]);
    }
  }
});

Deno.test("a request for a hold", async (t) => {
  await using house = await openHouse({ BASE_URL: "https://tickets.example.org" });
  const event = await house.addEvent();
  const headersOf = ({ headers }: { headers: Headers }) =>
    Object.fromEntries([...headers].filter(([name]) => name !== "date" && name !== "content-length"));

  await t.step("is answered with the headers that the gate gives any other write", async () => {
    const [held, refused] = [await house.tryHold(event, [1]), await house.tryHold(event, [1])];
    const usual = headersOf(await house.tryCheckout(held.body));
    assert.ok(usual["strict-transport-security"]);
    assert.deepEqual(headersOf(held), usual);
    assert.deepEqual(headersOf(refused), { ...usual, "content-type": "application/problem+json" });
  });

  await t.step("is told its own end", async () => {
    for (const each of [event, await house.addEvent({ holdSeconds: 120 })]) {
      const { id, expiresAt } = await house.hold(each, [5]);
      const [stored] = await house.sql`select expires_at from holds where id = ${id}`;
      assert.equal(expiresAt, stored.expiresAt.toISOString());
    }
  });

  await t.step("does not find a draft, even once that is cached", async () => {
    const draft = await house.addEvent({ status: "draft" });
    for (const seat of [1, 2]) assertRefused(await house.tryHold(draft, [seat]), 404, "not_found");
  });
});
