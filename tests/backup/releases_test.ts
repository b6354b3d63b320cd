import assert from "node:assert/strict";
import { join } from "node:path";
import { noteFirstStart } from "@/lib/demo/load_demo.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { fakeSmtp } from "../support/fake_smtp.ts";
import { connect, houseOn, ownedDatabase, restoreInto } from "./helpers.ts";

const FOLDER = join(import.meta.dirname!, "..", "fixtures", "backups");

for (const { name } of [...Deno.readDirSync(FOLDER)].filter(({ name }) => name.endsWith(".usher"))) {
  Deno.test(`the backup ${name} opens in this release`, async () => {
    const { slug, order, codes, awaitsMail } = JSON.parse(
      await Deno.readTextFile(join(FOLDER, name.replace(/usher$/, "json"))),
    );
    await using database = await ownedDatabase();
    await restoreInto(database.url, join(FOLDER, name));
    {
      await using platform = connect(database.url);
      const [{ net }] = await platform.db
        .sql`select sum(amount) as net from report_figures where facet = 'ledger'`;
      assert.equal(net, 7500);
    }
    await using smtp = await fakeSmtp();
    await using house = await houseOn(database.url, smtp.settings);
    await noteFirstStart(house.services, true);

    const slugsAt = async (path: string) =>
      bodyOf(await house.api("GET", path), 200).items.map((event: { slug: string }) => event.slug);
    assert.deepEqual([await slugsAt("/events"), await slugsAt("/events?q=wintr")], [[slug], [slug]]);
    const { reference, total, refunded } = await house.order(order);
    assert.deepEqual([reference, total, refunded], [order.reference, 7500, 2500]);

    const scan = (code: string) => house.staffApi("POST", `/events/${slug}/checkins`, { code });
    bodyOf(await scan(codes.unused), 201);
    assertRefused(await scan(codes.admitted), 409, "already_checked_in");
    assertRefused(await scan(codes.refunded), 422, "invalid_ticket");

    assertRefused(await house.tryHold({ slug }, [1]), 409, "seat_taken");
    assert.notEqual((await house.buy({ slug }, [21])).reference, order.reference);
    assert.ok((await smtp.mailTo(awaitsMail)).attachments.length > 0);
    await house.assertInvariants();
  });
}
