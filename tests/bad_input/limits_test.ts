import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { workbook } from "../plans/fixtures.ts";
import { Client } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { spawnUsher } from "../support/process.ts";
import { signIn } from "../support/staff.ts";
import { chunked, exchange, filler, head } from "./wire.ts";

const MB = 2 ** 20;
const HEAP_CAP_MB = 256;
/** Bodies lie outside the heap, so its cap alone would not notice them. */
const RESIDENT_CAP_MB = 1024;

function assertNames(answer: { status: number; text: string }, status: number, limit: RegExp) {
  assert.equal(answer.status, status, answer.text.slice(0, 500));
  assert.ok(limit.test(answer.text), `${limit} is not in ${answer.text.slice(0, 500)}`);
}

Deno.test("a server with a capped heap refuses what is past a limit, and names it", async (t) => {
  await using house = await openHouse();
  const event = await house.addEvent();
  const { cookie } = await signIn(house);
  await using server = await spawnUsher({
    ...house.environment,
    DENO_V8_FLAGS: `--max-old-space-size=${HEAP_CAP_MB}`,
    SEAT_LISTS_PER_MINUTE: "2",
  });
  const usher = new Client(server.url, house.token);
  const owner = { cookie, authorization: `Bearer ${house.token}` };
  const post = (path: string, body: BodyInit, headers = {}) =>
    usher.request(path, { method: "POST", body, headers: { ...owner, ...headers } });
  const postForm = (path: string, fields: Record<string, string | File>) => {
    const form = new FormData();
    for (const [name, value] of Object.entries(fields)) form.append(name, value);
    return post(path, form);
  };
  const VENUES = "/api/v1/venues?name=Hall";
  const MULTIPART = "multipart/form-data; boundary=b";

  const bodyLimits = [
    {
      line: `POST /api/v1/events/${event.slug}/holds`,
      type: "application/json",
      bytes: 65_536,
      name: /64 KB/,
    },
    { line: "POST /login", type: "application/x-www-form-urlencoded", bytes: 65_536, name: /64 KB/ },
    { line: `PUT /api/v1/events/${event.slug}/image`, type: "image/png", bytes: 25 * MB, name: /25 MB/ },
    { line: "POST /admin/settings", type: MULTIPART, bytes: 50 * MB, name: /limit of 25 MB/ },
    { line: `POST ${VENUES}`, type: "text/csv", bytes: 64 * MB, name: /64 MB/ },
    { line: "POST /admin/venues/new", type: MULTIPART, bytes: 65 * MB, name: /64 MB/ },
  ];
  for (const { line, type, bytes, name } of bodyLimits) {
    const start = (framing: object) => head(line, { ...owner, "content-type": type, ...framing });
    await t.step(
      `${line}: before a declared body is sent, and to a client that sends it all first`,
      async () => {
        const declared = (length: number) => start({ "content-length": length });
        assertNames(await exchange(server.url, [declared(bytes + 1)]), 413, name);
        const tooMany = bytes + 16 * MB;
        assertNames(await exchange(server.url, [declared(tooMany), ...filler(tooMany)]), 413, name);
        const inChunks = [start({ "transfer-encoding": "chunked" }), ...chunked(filler(tooMany))];
        assertNames(await exchange(server.url, inChunks), 413, name);
      },
    );
  }

  await t.step("a body that never ends", async () => {
    const body = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(16_384)) });
    assertNames(await post("/api/v1/events", body), 413, /64 KB/);
  });

  await t.step("but not a body of exactly 64 KB", async () => {
    const body = JSON.stringify({ seats: [1] }).padEnd(65_536);
    assert.equal((await post(`/api/v1/events/${event.slug}/holds`, body)).status, 201);
  });

  await t.step("a plan of more than 200,000 places, however it says so", async () => {
    const plans = [
      "section,row,start,end\nStalls,A,1,999999999",
      "section,capacity\nFloor,200001",
      `section,row,seat\n${"Stalls,A,1\n".repeat(MB)}`,
      `{"zones":[${"{},".repeat(5 * MB)}{}]}`,
    ];
    for (const plan of plans) assertNames(await post(VENUES, plan), 422, /200,000/);
    assertNames(await postForm("/admin/venues/draw", { plan: plans[3] }), 422, /200,000/);
  });

  await t.step("a small workbook that unpacks to too much, or to one endless cell", async () => {
    assertNames(await post(VENUES, workbook(new Uint8Array(129 * MB)).slice()), 422, /64 MB/);
    assertNames(await post(VENUES, workbook(`<worksheet>${" ".repeat(32 * MB)}`).slice()), 422, /256 KB/);
  });

  await t.step("a form that spends its room for a file on fields or text", async () => {
    const type = { "content-type": "application/x-www-form-urlencoded" };
    assertNames(await post("/admin/venues/new", "a&".repeat(MB), type), 413, /32768 fields/);
    assertNames(await postForm("/admin/venues/new", { pasted: "<".repeat(5 * MB) }), 413, /4 MB/);
    const plan = JSON.stringify({
      name: "<".repeat(30 * MB),
      stage: { x: 0, y: 0, width: 9, height: 9 },
      seats: [],
      standing: [],
    });
    assertNames(await postForm("/admin/venues/draw", { plan }), 422, /200 characters/);
    assertNames(await postForm("/admin/settings", { terms: "<".repeat(MB) }), 413, /64 KB/);
  });

  await t.step("eight of the biggest uploads at once, while sales go on", async () => {
    const file = new Uint8Array(64 * MB).fill(0x61);
    const start = head(`POST ${VENUES}`, { ...owner, "transfer-encoding": "chunked" });
    const uploads = Promise.all(
      Array.from({ length: 8 }, () => exchange(server.url, [start, ...chunked([file])])),
    );
    await usher.buy(event, [2]);
    for (const answer of await uploads) assertNames(answer, 422, /20,000 characters/);
  });

  await t.step("a name or a search of more than 200 characters", async () => {
    const hold = await usher.hold(event, [3]);
    const long = "x".repeat(201);
    const answers = [
      await usher.request(`/api/v1/events?q=${long}`),
      await usher.request(`/?q=${long}`),
      await usher.staffApi("GET", `/orders?q=${long}`),
      await post(`/api/v1/venues?name=${long}`, "not even a plan"),
      await usher.staffApi("PATCH", `/events/${event.slug}`, { title: long, version: event.version }),
      await usher.tryCheckout(hold, { name: long }),
    ];
    for (const answer of answers) assertNames(answer, 422, /200 characters/);
    assert.equal((await usher.tryCheckout(hold, { name: "𠮷".repeat(200) })).status, 201);
  });

  await t.step("too many seat lists, which leaves other calls alone", async () => {
    const get = (path: string) =>
      usher.request(`/api/v1/events/${event.slug}${path}`, { from: "198.19.0.1" });
    const answers = [];
    // The limit's minute may end between any two of them.
    while (answers.length < 6) answers.push(await get("/seats"));
    const refused = answers.find(({ status }) => status !== 200)!;
    assertNames(refused, 429, /2 seat lists a minute/);
    assert.match(refused.headers.get("retry-after")!, /^\d+$/);
    assert.equal((await get("")).status, 200);
  });

  await t.step({
    name: "all within a bound on its resident memory, and with no error",
    ignore: Deno.build.os !== "linux",
    fn() {
      const peakMb = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, "utf8"))![1]) /
        1024;
      assert.ok(peakMb < RESIDENT_CAP_MB, `It peaked at ${Math.round(peakMb)} MB.`);
      assert.doesNotMatch(server.output.stdout + server.output.stderr, /"level":"error"/);
    },
  });
});
