import assert from "node:assert/strict";
import { ProxyWatch } from "@/web/http/proxy_watch.ts";
import { assertRefused } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { type House, openHouse } from "../support/house.ts";
import { spawnUsher } from "../support/process.ts";
import { signIn } from "../support/staff.ts";

const WARNING = /Buyers may be sharing one address/;
const TRUST_IT = /If that is your proxy.* set TRUSTED_PROXIES=127\.0\.0\.1 and restart/;
const PROXY_FIRST = /First let every request pass a proxy.* only then set TRUSTED_PROXIES=127\.0\.0\.1 and/;

/** Reads pages as a new member of staff, without adding a request of the other kind. */
async function readerAt(house: House, role: "manager" | "door", headers: Record<string, string> = {}) {
  const { cookie } = await signIn(house, role);
  return async (path: string) => (await fetch(house.url + path, { headers: { cookie, ...headers } })).text();
}

Deno.test("behind a proxy that is not trusted, staff and the log are told what to set", async () => {
  await using house = await openHouse({ TRUSTED_PROXIES: "" });
  const forwarded = { "x-forwarded-for": "203.0.113.5" };
  const [manager, door] = [
    await readerAt(house, "manager", forwarded),
    await readerAt(house, "door", forwarded),
  ];
  await using other = await spawnUsher({ ...house.environment, LOG_LEVEL: "warn" });
  await (await fetch(`${other.url}/healthz`)).text();
  await (await fetch(other.url, { headers: forwarded })).text();
  await eventually(() => TRUST_IT.test(other.output.stderr));
  assert.match(await manager("/admin"), TRUST_IT);
  assert.match(await manager("/admin/system"), TRUST_IT);
  assert.doesNotMatch(await door("/admin"), WARNING);

  await using mended = await house.twin({ TRUSTED_PROXIES: "127.0.0.0/8" });
  assert.doesNotMatch(await (await readerAt(mended, "manager"))("/admin"), WARNING);
});

Deno.test("behind a container's gateway, the warning comes with a limit, and asks for a proxy first", async () => {
  await using house = await openHouse({ TRUSTED_PROXIES: "", CLIENT_SEAT_LIMIT: "2" });
  const event = await house.addEvent();
  const manager = await readerAt(house, "manager");
  assert.doesNotMatch(await manager("/admin"), WARNING);
  await eventually(async () => (await house.sql`select from shared_addresses`).length === 1);

  // This buyer writes the header themselves.
  await house.hold(event, [1, 2], { from: "203.0.113.5" });
  await eventually(async () => (await house.sql`select * from shared_addresses`)[0].forwardedAt);
  assert.doesNotMatch(await manager("/admin"), WARNING);

  assertRefused(await house.tryHold(event, [3]), 429, "client_seat_limit");
  await eventually(async () => PROXY_FIRST.test(await manager("/admin")));
  assert.doesNotMatch(await manager("/admin/system"), TRUST_IT);
});

Deno.test("a peer on the open internet is never named, whatever it sends", async () => {
  await using house = await openHouse();
  const watch = new ProxyWatch(house.services);
  const request = new Request(house.url, { headers: { "x-forwarded-for": "10.0.0.9" } });
  const open = [
    "203.0.113.5",
    "::ffff:203.0.113.5",
    "172.32.0.1",
    "100.128.0.1",
    "101.0.0.1",
    "2001:db8::1",
    "fd::1",
  ];
  const near = ["::ffff:172.17.0.1", "fd00::1", "fe80::1%2"];
  for (const peer of [...open, ...near]) watch.see(peer, "/", request, new Response(null, { status: 429 }));
  await eventually(async () => {
    const rows = await house.sql`select host(address) from shared_addresses order by address`;
    return rows.map(({ host }) => host).join() === "172.17.0.1,fd00::1,fe80::1";
  });
});
