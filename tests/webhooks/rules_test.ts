// Pure functions only: nothing here opens a connection or resolves a name.
import assert from "node:assert/strict";
import { chooseAddress, isPublicAddress, looksPrivate } from "@/lib/webhooks/targets.ts";
import { matchesTopic } from "@/lib/webhooks/topics.ts";

Deno.test("private, loopback, link-local and reserved addresses are not public", () => {
  const refused =
    `0.0.0.0 10.0.0.1 100.64.0.1 127.0.0.1 127.255.255.254 169.254.0.1 169.254.255.255 172.16.0.1
    172.31.255.255 192.168.1.1 198.18.0.1 224.0.0.1 255.255.255.255 :: ::1 fe80::1 fc00::1 fd12::1 ff02::1
    ::ffff:127.0.0.1 ::ffff:a00:1 64:ff9b::a00:1 2002:a00:1:: 2001::1 2001:db8::1 example.org
    ::a00:1 ::10.0.0.1 4000::1 3fff::1 fe80::1%eth0 192.0.0.1 240.0.0.1`;
  assert.deepEqual(refused.split(/\s+/).filter(isPublicAddress), []);
});

Deno.test("the addresses just outside those ranges are public", () => {
  const allowed = [
    "9.255.255.255",
    "11.0.0.0",
    "100.128.0.0",
    "172.15.255.255",
    "172.32.0.0",
    "2001:200::1",
    "2a00::1",
  ];
  assert.deepEqual(allowed.filter(isPublicAddress), allowed);
});

Deno.test("a private address is recognised however the URL spells it", () => {
  const hosts = [
    "127.1",
    "0x7f.0.0.1",
    "2130706433",
    "012.0.0.1",
    "[::1]",
    "[::ffff:10.0.0.1]",
    "LOCALHOST.",
    "a.localhost",
  ];
  for (const host of hosts) assert.ok(looksPrivate(new URL(`http://${host}:8080/hook`)), host);
  assert.ok(!looksPrivate(new URL("https://localhost.example.org/hook")));
});

Deno.test("a name with even one private address is refused, unless the setting allows it", () => {
  assert.equal(chooseAddress(["11.0.0.1", "10.0.0.1"], false), null);
  assert.equal(chooseAddress(["2a00::1", "11.0.0.1"], false), "11.0.0.1");
  assert.equal(chooseAddress(["10.0.0.1"], true), "10.0.0.1");
});

Deno.test("a star stands for one part of a topic, or alone for all of it", () => {
  const patterns = [
    "*",
    "order.*",
    "*.paid",
    "order.paid",
    "order",
    "order.pai",
    "event.*",
    "order.paid.*",
    "ord*",
  ];
  assert.deepEqual(patterns.filter((pattern) => matchesTopic(pattern, "order.paid")), patterns.slice(0, 4));
});
