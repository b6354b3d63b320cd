import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { tendBackups } from "@/lib/backup/background.ts";
import { backUp } from "@/lib/backup/backup.ts";
import { openBackup } from "@/lib/backup/restore.ts";
import { backupStatus } from "@/lib/backup/status.ts";
import { listTables, quoted } from "@/lib/backup/tables.ts";
import { tryRestoring } from "@/lib/backup/trial.ts";
import { readMigrations } from "@/lib/platform/migrate.ts";
import { offer } from "../extras/helpers.ts";
import { issue } from "../gift_cards/helpers.ts";
import { addSeason } from "../seasons/support.ts";
import { bodyOf } from "../support/client.ts";
import type { House } from "../support/house.ts";
import { settled } from "../support/outbox.ts";
import { signIn } from "../support/staff.ts";
import {
  connect,
  contentsOf,
  houseOn,
  ownedDatabase,
  restoredContents,
  restoreInto,
  scratchFolder,
} from "./helpers.ts";

const SECRET_KEY = "a key that is long enough to be taken";

async function useEverything(house: House) {
  const season = await addSeason(house);
  const [night] = season.nights;
  const addOn = await offer(house, `/events/${night.slug}`);
  const card = await issue(house, 1000);
  const orders = [
    await season.buy([1, 2]),
    await house.buy(night, [5], { giftCards: [card.code], addOns: [{ id: addOn.id, count: 2 }] }),
  ];
  assert.ok(orders[1].lines.some(({ kind }: { kind: string }) => kind === "add_on"));
  bodyOf(await house.staffApi("PUT", "/languages", { offered: ["en", "de"] }), 200);
  const path = `/shows/${night.showId}/translations`;
  const [{ id }] = bodyOf(await house.staffApi("GET", `${path}?language=de`), 200).items;
  bodyOf(
    await house.staffApi("PATCH", path, { language: "de", translations: { [id]: "Größte\\Nacht" } }),
    200,
  );
  const { db, savedSettings } = house.services;
  await db.transaction({}, (tx) => savedSettings.write(tx, { LOCALE: "en-GB", SMTP_PASSWORD: "hush" }));
  await settled(house);
  return [
    ...orders.map(({ id }) => `/orders/${id}`),
    `/gift-cards/${card.id}`,
    `/seasons/${season.slug}`,
    `/events/${night.slug}/add-ons`,
    `${path}?language=de`,
  ];
}

function answersAt(house: House, paths: string[]) {
  return Promise.all(paths.map(async (path) => bodyOf(await house.staffApi("GET", path), 200)));
}

Deno.test("a house with seasons, gift cards, add-ons, translations and saved settings", async (t) => {
  await using scratch = await scratchFolder();
  await using source = await ownedDatabase();
  await using running = new AsyncDisposableStack();
  const settings = { SECRET_KEY, BASE_URL: "http://127.0.0.1" };
  const house = running.use(await houseOn(source.url, { ...settings, DATABASE_POOL_SIZE: "1" }));
  const paths = await useEverything(house);
  const answers = await answersAt(house, paths);
  const { cookie, password, email } = await signIn(house);
  const page = async (path: string) => (await house.request(path, { headers: { cookie } })).text;
  const post = (fields: Record<string, string>) =>
    house.post("/admin/backups", fields, { headers: { cookie } });

  await t.step("is told that no backups are made while there is no BACKUP_DIR", async () => {
    for (const path of ["/admin", "/admin/backups"]) {
      assert.match(await page(path), /makes no backups.*BACKUP_DIR/);
    }
  });

  // Set after the start, so that the house's own timer takes no turn.
  house.services.config.BACKUP_DIR = scratch.folder;

  await t.step(
    "is backed up and checked by a role that may make no database, and the dashboard shows it",
    async () => {
      assert.match(await page("/admin"), /no good backup yet/);
      assert.equal((await post({ intent: "make" })).status, 303);
      await tendBackups(house.services);
      assert.match(await page("/admin"), /Last good backup:/);
    },
  );

  await t.step("tells the owner to keep the key, which is in no backup", async () => {
    const { config } = house.services;
    const before = config.SECRET_KEY;
    config.SECRET_KEY = "hunter2";
    const text = await page("/admin/backups").finally(() => config.SECRET_KEY = before);
    assert.match(text, /Keep a copy of SECRET_KEY/);
    assert.doesNotMatch(text, /hunter2/);
  });

  await t.step("gives the owner the file for their password, and notes that", async () => {
    const { name, id } = (await backupStatus(house.services)).lastGood!;
    assert.match((await post({ backup: id, current: "a guess" })).text, /not your password/);
    assert.equal((await post({ backup: `../${name}`, current: password })).status, 404);
    assert.doesNotMatch(await page("/admin/audit-log"), /Downloaded/);
    const { bytes, headers } = await post({ backup: id, current: password });
    assert.ok(Buffer.from(bytes).equals(await Deno.readFile(scratch.path(name))));
    assert.match(headers.get("cache-control")!, /no-store/);
    assert.match(await page("/admin/audit-log"), new RegExp(`Downloaded the backup ${name}`));
    assert.deepEqual([...await house.sql`select actor from audit_log where kind = 'backup'`], [{
      actor: email,
    }]);
  });

  await running.disposeAsync();
  await using platform = connect(source.url);
  await backUp(platform.db, scratch.path("last"));
  const original = await contentsOf(source.url);

  await t.step(
    "has a trial restore that needs none of the house's tables or locks, and changes nothing",
    async () => {
      const known = await readMigrations();
      const locks = known.flatMap(({ text }) =>
        [...text.matchAll(/advisory\w+\(hashtext\('(.*?)'/g)].map(([, name]) => name)
      );
      await using other = connect(source.url);
      await other.db.transaction({}, async (tx) => {
        const tables = quoted(...(await listTables(tx)).map(({ name }) => name));
        await tx.unsafe(`lock table ${tables}, migrations, pgboss.job, pgboss.queue`);
        await tx`select pg_advisory_xact_lock(hashtext(unnest(${[...locks, "usher migrations"]}::text[])))`;
        assert.equal(await tryRestoring(platform.db, await openBackup(scratch.path("last"), known)), 2);
      });
      assert.deepEqual(await contentsOf(source.url), original);
    },
  );

  await t.step("is the same after a restore, row for row and answer for answer", async () => {
    await using target = await ownedDatabase();
    await restoreInto(target.url, scratch.path("last"));
    assert.deepEqual(await restoredContents(target.url), original);
    await using restored = await houseOn(target.url, settings);
    assert.deepEqual(await answersAt(restored, paths), answers);
    assert.deepEqual(restored.services.savedSettings.values, { LOCALE: "en-GB", SMTP_PASSWORD: "hush" });
    await restored.assertInvariants();
  });
});
