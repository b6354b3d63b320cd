import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import manifest from "@/package.json" with { type: "json" };
import { fakeSmtp } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { runUsher } from "@/tests/support/process.ts";

const launch = (args: string[], env: Record<string, string>) =>
  runUsher(args, env, undefined, "bin/usher.js");

Deno.test("usher doctor", async (t) => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse(smtp.settings);
  await house.services.timers.stop();
  await house.buy(await house.addEvent(), [1]);
  const environment = { ...house.environment, BASE_URL: house.url };

  await t.step(
    "passes a sound installation, with the launcher's permissions, and writes nothing",
    async () => {
      const readOnly =
        `create function refuse() returns trigger language plpgsql as $$ begin raise 'written'; end $$;
      create trigger refuse before insert or update on health_checks execute function refuse()`;
      await house.sql.unsafe(readOnly);
      const { code, stdout, stderr } = await launch(["doctor"], environment);
      assert.equal(code, 0, stdout + stderr);
      for (
        const title of ["Backups", "Clock", "Address", "Proxy", "Stripe's key", "Stripe's webhook", "Disk"]
      ) {
        assert.match(stdout, new RegExp(`^\\w+ +${title}: `, "m"));
      }
      assert.match(stdout, /^ok +Mail: .*^ok +Dead letters: .*^ok +Audit: /ms);
    },
  );

  await t.step("gives each fault a line with its remedy, and fails", async () => {
    smtp.refuse = (step) => step === "connect" ? "554 No service" : undefined;
    await house.sql`update tickets set place_id = 40`;
    const { code, stdout, stderr } = await runUsher(["doctor"], environment);
    assert.equal(code, 1);
    assert.match(stdout, /^FAILED +Mail: .*554 No service.*Check the settings/m);
    assert.match(stdout, /^FAILED +Audit: .*usher audit/m);
    assert.match(stderr, /Needs attention: Mail, .*Audit/);
  });

  await t.step("makes no database in a mistyped folder", async () => {
    const parent = await Deno.makeTempDir();
    const { code, stdout } = await runUsher(["doctor"], { DATA_DIR: join(parent, "slip") });
    const wasMade = existsSync(join(parent, "slip"));
    await Deno.remove(parent, { recursive: true });
    assert.deepEqual([code, wasMade], [1, false]);
    assert.match(stdout, /^FAILED +Database: .*Check DATA_DIR/);
  });
});

Deno.test("usher --version needs no good settings", async () => {
  const { code, stdout } = await launch(["--version"], { PORT: "none" });
  assert.deepEqual([code, stdout], [0, `${manifest.version}\n`]);
});
