import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { parseConfig } from "@/lib/platform/config.ts";
import { readEnvironment } from "@/lib/platform/env_file.ts";

Deno.test("the address in links follows HOST and PORT unless BASE_URL is set", () => {
  assert.equal(parseConfig({}).BASE_URL, "http://127.0.0.1:8000");
  assert.equal(parseConfig({ HOST: "::1", PORT: "9000", BASE_URL: "" }).BASE_URL, "http://[::1]:9000");
  assert.equal(
    parseConfig({ BASE_URL: "https://tickets.example.org/" }).BASE_URL,
    "https://tickets.example.org",
  );
});

Deno.test("a bad setting is named in one line, without any password", () => {
  const bad = {
    PORT: "80a",
    BASE_URL: "tickets",
    DEMO: "perhaps",
    LOCALE: "en_US",
    TRUSTED_PROXIES: "127.0.0.1/33",
    DATABASE_POOL_SIZE: "0",
    DATABASE_URL: "mysql://me:hunter2@db",
  };
  for (const [name, value] of Object.entries(bad)) {
    assert.throws(() => parseConfig({ [name]: value }), {
      message: new RegExp(`^${name} must be (?!.*hunter2).*$`),
    });
  }
  assert.throws(() => parseConfig({ STRIPE_SECRET_KEY: "sk_test_1" }), /STRIPE_WEBHOOK_SECRET must be set/);
});

Deno.test(".env reads the same however it was saved", async () => {
  const text = '# Mail\nUSHER_TEST_FROM="Café <box@example.org>"\n\nUSHER_TEST_PORT = 9000\n';
  const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const path = await Deno.makeTempFile();
  for (const bytes of [Buffer.from(text), Buffer.from(windows), Buffer.from(windows, "utf16le")]) {
    await Deno.writeFile(path, bytes);
    assert.partialDeepStrictEqual(await readEnvironment(path), {
      USHER_TEST_FROM: "Café <box@example.org>",
      USHER_TEST_PORT: "9000",
    });
  }
  await Deno.remove(path);
});
