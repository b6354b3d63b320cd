import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gunzipSync, gzipSync } from "node:zlib";
import { jsonRecord } from "@/lib/backup/format.ts";
import { verifyBackup } from "@/lib/backup/read_file.ts";
import { writeRecords } from "@/lib/backup/write_file.ts";
import { scratchFolder } from "./helpers.ts";

const HEADER = { takenAt: "2031-01-10T09:00:00.000Z", migrations: ["001_selling.sql"], queues: [] };

Deno.test("a backup file", async (t) => {
  await using scratch = await scratchFolder();
  const path = scratch.path("backup");
  const [header, table] = [
    jsonRecord("header", HEADER),
    jsonRecord("table", { name: "a", columns: ["b", "c"] }),
  ];
  const rows = { kind: "rows" as const, bytes: Buffer.from("1\tAda\n") };
  await writeRecords(path, [header, table, rows]);
  const whole = await Deno.readFile(path);
  const plain = gunzipSync(whole);
  const verify = async (bytes: Uint8Array) => {
    await Deno.writeFile(scratch.path("copy"), bytes);
    return await verifyBackup(scratch.path("copy"));
  };

  await t.step("is refused wherever it is cut, inside or outside the compression", async () => {
    assert.deepEqual(await verify(whole), HEADER);
    for (let length = 0; length < whole.length; length++) {
      await assert.rejects(verify(whole.subarray(0, length)), /damaged/, `${length} of ${whole.length}`);
    }
    for (let length = 0; length < plain.length; length++) {
      await assert.rejects(verify(gzipSync(plain.subarray(0, length))), /damaged/);
    }
  });

  await t.step("is refused with any byte changed, or with more after its end", async () => {
    for (let at = 0; at < plain.length; at++) {
      await assert.rejects(verify(gzipSync(plain.with(at, plain[at] ^ 1))), /damaged/);
    }
    await assert.rejects(verify(Buffer.concat([whole, whole])), /damaged/);
  });

  await t.step("is refused if its checksum fits but its records make no sense", async () => {
    for (
      const records of [
        [jsonRecord("header", { ...HEADER, migrations: undefined })],
        [jsonRecord("header", null)],
        [{ ...header, bytes: Buffer.from("{") }],
        [table, header],
        [header, header],
        [header, rows],
        [header, jsonRecord("table", { name: "a" })],
        [header, jsonRecord("jobs", [{}])],
        [header, jsonRecord("sequences", {})],
      ]
    ) {
      await writeRecords(scratch.path("copy"), records);
      await assert.rejects(verifyBackup(scratch.path("copy")), /damaged/);
    }
  });

  await t.step("is told from other things, and from a later format", async () => {
    await assert.rejects(verify(Buffer.from("section,row,number\n")), /not an Usher backup/);
    await assert.rejects(verify(gzipSync("usher-backup 2\n")), /newer than this Usher/);
    await assert.rejects(verifyBackup(scratch.path("missing")), /There is no file/);
    await assert.rejects(verifyBackup(scratch.folder), /is a folder/);
  });

  await t.step("stays as it was when the next backup fails half-way", async () => {
    function* failing() {
      yield jsonRecord("header", HEADER);
      throw new Error("The database went away.");
    }
    await assert.rejects(writeRecords(path, failing()), /went away/);
    assert.deepEqual(await Deno.readFile(path), whole);
    assert.deepEqual([...Deno.readDirSync(scratch.folder)].map(({ name }) => name).sort(), [
      "backup",
      "copy",
    ]);
  });
});
