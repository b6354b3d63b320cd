import assert from "node:assert/strict";
import { createServer } from "node:http";
import { type AddressInfo, connect } from "node:net";
import { pipeline } from "node:stream";
import { greetingName } from "@/lib/mail/smtp_connection.ts";
import { fakeSmtp } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { write } from "@/tests/support/outbox.ts";

async function greetingWith(query: string) {
  await using smtp = await fakeSmtp();
  const SMTP_URL = smtp.settings.SMTP_URL + query;
  await using house = await openHouse({
    ...smtp.settings,
    SMTP_URL,
    BASE_URL: "https://tickets.example.org",
  });
  await write(house, { to: "ada@example.org" });
  return (await smtp.mailTo("ada@example.org")).greeting;
}

Deno.test("the mail server is greeted with the site's host name", async () => {
  assert.equal(await greetingWith(""), "tickets.example.org");
});

Deno.test("SMTP_URL may give another name, and a proxy", async () => {
  let tunnels = 0;
  await using proxy = createServer().on("connect", (request, client) => {
    tunnels++;
    client.write("HTTP/1.1 200 OK\r\n\r\n");
    pipeline(client, connect(Number(request.url!.split(":")[1]), "127.0.0.1"), client, () => {});
  });
  await new Promise<void>((resolve) => proxy.listen(0, "127.0.0.1", resolve));
  const { port } = proxy.address() as AddressInfo;
  assert.equal(await greetingWith(`?name=out.example.org&proxy=http://127.0.0.1:${port}`), "out.example.org");
  assert.equal(tunnels, 1);
});

Deno.test("a site without a full host name gives an address in brackets", () => {
  for (
    const [site, own, name] of [
      ["https://bühne.example.:8443", "192.0.2.7", "xn--bhne-0ra.example"],
      ["http://198.51.100.4:8000", "192.0.2.7", "[198.51.100.4]"],
      ["http://[2001:db8::4]", "192.0.2.7", "[IPv6:2001:db8::4]"],
      ["http://localhost:8000", "192.0.2.7", "[192.0.2.7]"],
      ["http://127.0.0.1:8000", "192.0.2.7", "[192.0.2.7]"],
      ["http://boxoffice", "fe80::7%eth0", "[IPv6:fe80::7]"],
    ]
  ) assert.equal(greetingName(site, own), name);
});
