import assert from "node:assert/strict";
import { blameFullDisk } from "@/lib/platform/disk.ts";
import { openHouse } from "@/tests/support/house.ts";
import { signIn } from "@/tests/support/staff.ts";

Deno.test("when the disk fills while selling", async (t) => {
  await using house = await openHouse();
  const { config, disk, timers } = house.services;
  await timers.stop();
  const event = await house.addEvent();
  const headers = { cookie: (await signIn(house)).cookie };
  const ready = async () => {
    const { status, text } = await house.request("/readyz");
    return `${status} ${JSON.parse(text).status}`;
  };
  // What PostgreSQL says when it cannot extend a file.
  const noRoom =
    "begin raise 'could not extend file: No space left on device' using errcode = 'disk_full'; end";
  await house.sql.unsafe(`
    create function no_room() returns trigger language plpgsql as $$ ${noRoom} $$;
    create function no_room_for_tables() returns event_trigger language plpgsql as $$ ${noRoom} $$;
    create trigger no_room before insert on holds execute function no_room();
    create event trigger no_room on ddl_command_start when tag in ('CREATE TABLE AS')
      execute function no_room_for_tables()`);

  await t.step("a purchase gets 503 and the cause, which /readyz and the dashboard then name", async () => {
    assert.equal(await ready(), "200 ok");
    const answer = await house.tryHold(event, [1]);
    assert.equal(answer.status, 503);
    assert.match(answer.text, /"code":"disk_full".*disk is full/);
    for (let look = 0; look < 3; look++) await disk.look();
    assert.equal(await ready(), "503 disk full");
    assert.match((await house.request("/admin", { headers })).text, /disk of the database server is full/);
  });

  await t.step("a start that fails of it names the cause and the remedy", async () => {
    const error = await house.sql`insert into holds select * from holds`.catch((error) => error);
    assert.match(String(await blameFullDisk(error, config)), /disk .* is full. Free some space/);
    const other = new Error("Something else");
    assert.equal(await blameFullDisk(other, config), other);
  });

  await t.step("with room again, the server finds out by itself and sells", async () => {
    await house.sql.unsafe("drop trigger no_room on holds; drop event trigger no_room");
    await disk.look();
    assert.equal(await ready(), "200 ok");
    await house.buy(event, [1]);
    await house.assertInvariants();
  });
});
