import { createHash, randomBytes } from "node:crypto";
import { createWriteStream } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { type BackupRecord, FORMAT_VERSION, SIGNATURE } from "./format.ts";

/** Quick rather than small: the machine may be selling. */
const GZIP_LEVEL = 3;

export interface WriteOptions {
  signal?: AbortSignal;
  /** May throw, to give the file up. */
  beforeRecord?(bytes: number): Promise<void>;
}

/** Only its owner may read the file, and it takes its name only once all of it is on the disk. */
export async function writeRecords(
  path: string,
  records: AsyncIterable<BackupRecord> | Iterable<BackupRecord>,
  { signal, beforeRecord }: WriteOptions = {},
): Promise<void> {
  const draft = join(dirname(path), `.${basename(path)}.${randomBytes(4).toString("hex")}.partial`);
  try {
    const file = createWriteStream(draft, { flags: "wx", mode: 0o600 });
    await pipeline(encode(records, beforeRecord), createGzip({ level: GZIP_LEVEL }), file, { signal });
    await sync(draft);
    await rename(draft, path);
    await sync(dirname(path));
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    await rm(draft, { force: true });
  }
}

async function* encode(
  records: AsyncIterable<BackupRecord> | Iterable<BackupRecord>,
  beforeRecord: WriteOptions["beforeRecord"],
): AsyncGenerator<string | Uint8Array> {
  const signature = `${SIGNATURE} ${FORMAT_VERSION}\n`;
  const hash = createHash("sha256").update(signature);
  yield signature;
  for await (const { kind, bytes } of records) {
    await beforeRecord?.(bytes.length);
    const line = `${kind} ${bytes.length}\n`;
    hash.update(line).update(bytes);
    yield line;
    yield bytes;
  }
  const digest = `${hash.digest("hex")}\n`;
  yield `sha256 ${digest.length}\n${digest}`;
}

async function sync(path: string): Promise<void> {
  const file = await open(path, "r");
  await file.sync().finally(() => file.close());
}
