import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { X509Certificate } from "node:crypto";
import { join } from "node:path";
import forge from "node-forge";
import { parseConfig } from "@/lib/platform/config.ts";
import { LONGEST_LINK } from "@/lib/wallet/google.ts";
import { readAppleKeys, readGoogleKeys } from "@/lib/wallet/keys.ts";
import { pathIn } from "../changes/helpers.ts";
import { bodyOf } from "../support/client.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";
import { PNG, setBrand } from "../support/outbox.ts";
import { signIn } from "../support/staff.ts";
import { PASS_TYPE, readBundle, readSaveLink, TEAM, walletKeys } from "./certificates.ts";

Deno.test("wallet passes", async (t) => {
  const { settings, publicKey, otherKey, expired } = walletKeys();
  await using house = await openHouse(settings);
  await setBrand(house, PNG);
  const event = await house.addEvent({ maxPerOrder: 20 });
  const order = await house.buy(event, [1, 2, 3]);
  const path = `/orders/${order.id}`;
  const apple = async (path: string) => {
    const response = await fetch(house.url + path);
    assert.equal(response.headers.get("content-type"), "application/vnd.apple.pkpasses");
    return readBundle(await response.bytes(), publicKey);
  };
  const google = async (path: string) => {
    const link = (await house.request(path)).headers.get("location")!;
    assert.ok(link.length <= LONGEST_LINK, `${link.length} characters`);
    return readSaveLink(link, publicKey);
  };

  await t.step("Apple's are signed, one a ticket, and hold its codes but not the order's key", async () => {
    assert.match((await house.request(path)).text, /Add to Apple Wallet.*Add to Google Wallet/s);
    const passes = await apple(`${path}/tickets.pkpasses`);
    assert.equal(passes.length, 3);
    for (const [index, pass] of passes.entries()) {
      const { id, code, shortCode } = order.tickets[index];
      assert.deepEqual([pass.passTypeIdentifier, pass.teamIdentifier, pass.serialNumber], [
        PASS_TYPE,
        TEAM,
        id,
      ]);
      assert.equal(pass.barcodes[0].message, code);
      assert.equal(pass.barcodes[0].altText.replaceAll(" ", ""), shortCode);
      assert.equal(new Date(pass.relevantDate).getTime(), event.startsAt.getTime());
      assert.match(JSON.stringify(pass.eventTicket), /TEST · Winter Gala/);
      assert.match(JSON.stringify(pass.eventTicket), new RegExp(`"Seat","value":"${index + 1}"`));
      assert.ok(pass.files.includes("logo@2x.png"));
      assert.ok(!JSON.stringify(pass).includes(order.id));
    }
  });

  await t.step("Google's is a signed link that stays short, whatever the names", async () => {
    const [, ticket] = order.tickets;
    const { aud, typ, payload } = await google(`${path}/google-wallet?ticket=${ticket.id}`);
    const { eventTicketClasses: [night], eventTicketObjects: [seat] } = payload;
    assert.deepEqual([aud, typ, seat.classId], ["google", "savetowallet", night.id]);
    assert.match(night.dateTime.start, /-02-14T19:30:00$/);
    assert.equal(seat.seatInfo.seat.defaultValue.value, "2");
    bodyOf(await house.staffApi("POST", `/events/${event.slug}/checkins`, { code: seat.barcode.value }), 201);

    const long = await house.buy(await house.addEvent({ title: "冬の祭".repeat(60) }), [1]);
    await google(`/orders/${long.id}/google-wallet`);
    assert.equal((await house.request(`${path}/google-wallet?ticket=${long.tickets[0].id}`)).status, 404);
  });

  await t.step("they are in the order's language, and come in tens", async () => {
    const big = await house.buy(event, Array.from({ length: 11 }, (_, index) => 11 + index));
    await house.sql`update orders set language = 'en-XA' where id = ${big.id}`;
    assert.match(
      (await house.request(`/orders/${big.id}`)).text,
      /tickets 1 to 10 .*\?part=2">Add ticket 11 /s,
    );
    const [last, ...others] = await apple(`/orders/${big.id}/tickets.pkpasses?part=2`);
    assert.deepEqual([last.serialNumber, others], [big.tickets[10].id, []]);
    assert.match(last.description, /^⟦/);
    assert.equal((await house.request(`/orders/${big.id}/tickets.pkpasses?part=3`)).status, 404);
    assert.equal((await house.request(`/orders/${big.id}/tickets.pkpasses?part=x`)).status, 422);
  });

  await t.step("a friend gets their own, and the buyer no longer does", async () => {
    const transfer = { ticket: order.tickets[0].id, name: "Bo", email: "bo@example.org" };
    bodyOf(await house.api("POST", `${path}/transfers`, transfer), 201);
    const friends = pathIn(await mailTo(house, transfer.email), /\/tickets\//);
    const [pass] = await apple(`${friends}/tickets.pkpasses`);
    assert.ok(!JSON.stringify(pass).includes(order.reference));
    await google(`${friends}/google-wallet`);
    assert.equal((await house.request(`${path}/google-wallet?ticket=${pass.serialNumber}`)).status, 404);
    assert.equal((await apple(`${path}/tickets.pkpasses`)).length, 2);
  });

  await t.step("an expired certificate is named, and only stops the offer", async () => {
    await using twin = await house.twin({
      APPLE_WALLET_CERTIFICATE: expired,
      GOOGLE_WALLET_KEY: "",
      GOOGLE_WALLET_ISSUER_ID: "",
    });
    assert.doesNotMatch((await twin.request(path)).text, /Wallet/);
    for (const file of ["tickets.pkpasses", "google-wallet"]) {
      assert.equal((await twin.request(`${path}/${file}`)).status, 404);
    }
    const headers = { cookie: (await signIn(house)).cookie };
    assert.match(
      (await twin.request("/admin/system", { headers })).text,
      /APPLE_WALLET_CERTIFICATE expired on/,
    );
  });

  await t.step("a wrong key is named", async () => {
    const read = async (changes: Record<string, string>) => {
      const config = parseConfig({ ...settings, ...changes });
      await readGoogleKeys(config);
      return readAppleKeys(config);
    };
    const locked = forge.pki.encryptRsaPrivateKey(
      forge.pki.privateKeyFromPem(settings.APPLE_WALLET_KEY),
      "sesame",
      {
        algorithm: "aes256",
        prfAlgorithm: "sha256",
        count: 10,
      },
    );
    const wrong: [string, string][] = [
      ["APPLE_WALLET_KEY", otherKey],
      ["APPLE_WALLET_KEY", expired],
      ["APPLE_WALLET_KEY", ""],
      ["APPLE_WALLET_CERTIFICATE", settings.APPLE_WALLET_WWDR],
      ["APPLE_WALLET_CERTIFICATE", "no-such-file.cer"],
      ["APPLE_WALLET_WWDR", expired],
      ["APPLE_WALLET_WWDR", otherKey],
      ["GOOGLE_WALLET_KEY", "{}"],
      ["GOOGLE_WALLET_ISSUER_ID", "mine"],
    ];
    for (const [name, value] of wrong) {
      await assert.rejects(read({ [name]: value }), new RegExp(`: ${name} must`));
    }
    await assert.rejects(read({ APPLE_WALLET_KEY: locked }), /APPLE_WALLET_KEY_PASSWORD must/);

    const folder = await Deno.makeTempDir();
    try {
      const file = join(folder, "pass.cer");
      await Deno.writeFile(
        file,
        Buffer.from(settings.APPLE_WALLET_CERTIFICATE.replace(/-.*-/g, ""), "base64"),
      );
      const right = {
        APPLE_WALLET_CERTIFICATE: file,
        APPLE_WALLET_KEY: `Bag Attributes\n${locked}`,
        APPLE_WALLET_KEY_PASSWORD: "sesame",
      };
      assert.match(new X509Certificate((await read(right))!.certificates.signerCert).subject, /Pass Type ID/);
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  });
});
