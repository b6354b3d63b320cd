import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { hash } from "node:crypto";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import postgres from "postgres";
import { type BackupRecord, BadBackup, jsonOf, jsonRecord } from "@/lib/backup/format.ts";
import { readRecords } from "@/lib/backup/read_file.ts";
import { openBackup } from "@/lib/backup/restore.ts";
import { listMigrations } from "@/lib/backup/tables.ts";
import { readMigrations } from "@/lib/platform/migrate.ts";
import { connect, restoreInto } from "../backup/helpers.ts";
import type { Random } from "../simulation/random.ts";
import { createDatabase } from "../support/postgres.ts";
import { mutateBytes, mutateGrid, mutateJson, mutateList, mutateText, repeatedly } from "./mutate.ts";
import type { Target } from "./target.ts";

const GOOD = fileURLToPath(new URL("../fixtures/backups/0.1.0.usher", import.meta.url));

function mutateRecords(random: Random, records: BackupRecord[]): BackupRecord[] {
  if (records.length === 0 || random.percent(20)) return mutateList(random, records);
  const { kind } = random.pick([
    records[0],
    ...records.slice(-2),
    random.pick(records),
    random.pick(records),
  ]);
  const record = random.pick(records.filter((one) => one.kind === kind));
  const rows = () => Buffer.from(record.bytes).toString().trimEnd().split("\n").map((row) => row.split("\t"));
  const changed = kind === "rows"
    ? { kind, bytes: Buffer.from(mutateGrid(random, rows()).map((row) => `${row.join("\t")}\n`).join("")) }
    : jsonRecord(kind, mutateJson(random, jsonOf(record)));
  return records.with(records.indexOf(record), changed);
}

/** With a checksum that fits, as if a faulty program had written it. */
function sealed(body: Uint8Array): Uint8Array {
  return Buffer.concat([body, Buffer.from(`sha256 65\n${hash("sha256", body)}\n`)]);
}

function bodyOf(records: BackupRecord[], frame = (line: string) => line): Uint8Array {
  return new Uint8Array(Buffer.concat([
    Buffer.from("usher-backup 1\n"),
    ...records.flatMap(({ kind, bytes }) => [Buffer.from(frame(`${kind} ${bytes.length}\n`)), bytes]),
  ]));
}

/** `path` is where each input is put. */
export async function backupTargets(path: string): Promise<Record<string, Target>> {
  const [records, known] = [await Array.fromAsync(readRecords(GOOD)), await readMigrations()];
  const edited = (random: Random) => gzipSync(sealed(bodyOf(repeatedly(random, records, mutateRecords))));
  const opens = () =>
    openBackup(path, known).then(
      () => true,
      (error) => error instanceof BadBackup ? false : Promise.reject(error),
    );
  return {
    async backups(random, keep) {
      const frame = (line: string) => random.percent(3) ? mutateText(random, line) : line;
      const isFramed = random.percent(75);
      const bytes = isFramed ? edited(random) : random.pick([
        () => gzipSync(sealed(bodyOf(records, frame))),
        () => gzipSync(sealed(mutateBytes(random, bodyOf(records)))),
        () => mutateBytes(random, new Uint8Array(gzipSync(sealed(bodyOf(records))))),
      ])();
      keep(bytes);
      await Deno.writeFile(path, bytes);
      return await opens() ? "read" : isFramed ? "refused" : "stopped";
    },
    async restores(random, keep) {
      // A database is too costly to spend on a file that will not reach it.
      do {
        const bytes = edited(random);
        keep(bytes);
        await Deno.writeFile(path, bytes);
      } while (!await opens());
      await using database = await createDatabase();
      try {
        await restoreInto(database.url, path, known);
        return "read";
      } catch (error) {
        if (!(error instanceof postgres.PostgresError)) throw error;
        await using platform = connect(database.url);
        assert.equal(await listMigrations(platform.db.sql), null, "A refused restore left tables behind.");
        return "refused";
      }
    },
  };
}
