import assert from "node:assert/strict";
import { TOTP } from "otpauth";
import { lostSecrets } from "@/lib/connections/lost_secrets.ts";
import { english } from "@/lib/i18n/english.ts";
import { parseConfig } from "@/lib/platform/config.ts";
import { Vault } from "@/lib/platform/vault.ts";
import { digest } from "@/lib/staff/digest.ts";
import { type House, openHouse } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { SECRET_KEY } from "./helpers.ts";

Deno.test("with the embedded database, the key is a private file that SECRET_KEY can take over from", async () => {
  const DATA_DIR = await Deno.makeTempDir();
  const vault = (settings = {}) => new Vault(parseConfig({ DATA_DIR, ...settings }));
  const [sealed, racing] = await Promise.all([vault().seal("a", "hunter2"), vault().seal("a", "hunter3")]);
  assert.deepEqual([await vault().open("a", sealed), await vault().open("a", racing)], [
    "hunter2",
    "hunter3",
  ]);
  assert.equal(await vault().open("b", sealed), null);
  assert.equal(await vault().open("a", sealed.slice(0, -4)), null);
  assert.equal(Deno.statSync(`${DATA_DIR}/secret.key`).mode! & 0o777, 0o600);

  const moved = await vault({ SECRET_KEY }).reseal("a", sealed);
  const fileKey = await Deno.readTextFile(`${DATA_DIR}/secret.key`);
  await Deno.remove(DATA_DIR, { recursive: true });
  assert.equal(await vault().open("a", sealed), null);
  assert.equal(await vault({ SECRET_KEY: fileKey }).open("a", sealed), "hunter2");
  assert.equal(await vault({ SECRET_KEY }).open("a", moved!), "hunter2");
});

Deno.test("two-step secrets are encrypted once there is a key, and losing it skips no step", async () => {
  await using house = await openHouse();
  const { id, email, password } = await signIn(house);
  const secret = "JBSWY3DPEHPK3PXP";
  await house.sql`
    update staff set totp_secret = ${secret}, recovery_hashes = ${[
    digest("RECOVERY"),
  ]}::text[] where id = ${id}`;
  const stored = async () => (await house.sql`select totp_secret from staff`)[0].totpSecret;
  const enter = async (server: House, code = new TOTP({ secret }).generate()) => {
    await house.sql`update staff set totp_counter = 0`;
    const first = await server.post("/login", { email, password });
    const headers = { cookie: first.headers.getSetCookie()[0].split(";")[0] };
    assert.equal((await server.request("/admin", { headers })).status, 303);
    return await server.post("/login/code", { code }, { headers });
  };
  assert.equal((await enter(house)).status, 303);
  assert.equal(await stored(), secret);

  await using keyed = await house.twin({ SECRET_KEY });
  const sealed = await stored();
  assert.ok(!sealed.includes(secret));
  assert.equal((await enter(keyed)).status, 303);

  await using wrong = await house.twin({ SECRET_KEY: `another ${SECRET_KEY}` });
  assert.equal(await stored(), sealed);
  assert.match((await enter(wrong)).text, /cannot be checked.*--clear-two-step/);
  assert.equal((await enter(wrong, "")).status, 422);
  assert.ok(
    (await lostSecrets(wrong.services)).map(english).join().includes(`staff reset ${email} --clear-two-step`),
  );
  assert.equal((await enter(wrong, "recovery")).status, 303);
});
