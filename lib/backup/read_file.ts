import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { errorCode } from "@/lib/platform/database_errors.ts";
import { Contents } from "./contents.ts";
import {
  type BackupRecord,
  BadBackup,
  FORMAT_VERSION,
  type Header,
  jsonOf,
  NEWLINE,
  RECORD_KINDS,
  SIGNATURE,
} from "./format.ts";

const MAX_LINE_BYTES = 64;
/** A record holds at least one whole row, and the largest row is a plan. */
const MAX_RECORD_BYTES = 512 * 2 ** 20;

/** Reads the whole file, so that a bad one is refused before any database is touched. */
export async function verifyBackup(path: string): Promise<Header> {
  let header: BackupRecord | undefined;
  const contents = new Contents();
  for await (const record of readRecords(path)) {
    if (!contents.accepts(record)) throw damaged(path);
    header ??= record;
  }
  if (!header) throw damaged(path);
  return jsonOf(header);
}

/** The records can be trusted only once the last has been read without an error. */
export async function* readRecords(path: string): AsyncGenerator<BackupRecord> {
  await using input = new Input(path);
  const signature = await input.line();
  const version = new RegExp(`^${SIGNATURE} (\\d+)\n$`).exec(signature)?.[1];
  if (!version) throw new BadBackup(`${path} is not an Usher backup, or its start is damaged.`);
  if (Number(version) > FORMAT_VERSION) {
    throw new BadBackup(`The backup is newer than this Usher: it has format ${version}. Upgrade Usher.`);
  }
  const hash = createHash("sha256").update(signature);
  while (true) {
    const line = await input.line();
    const [, name, length] = /^(\w+) (\d+)\n$/.exec(line) ?? [];
    const kind = RECORD_KINDS.find((known) => known === name);
    if (!kind || Number(length) > MAX_RECORD_BYTES) throw damaged(path);
    const bytes = await input.take(Number(length));
    if (bytes.length < Number(length)) throw damaged(path);
    if (kind === "sha256") {
      if (bytes.toString() !== `${hash.digest("hex")}\n` || await input.line() !== "") throw damaged(path);
      return;
    }
    hash.update(line).update(bytes);
    yield { kind, bytes };
  }
}

function damaged(path: string): Error {
  return new BadBackup(`${path} is damaged or cut short, so nothing was restored. Use another copy.`);
}

/** A file's uncompressed bytes. Near the end it gives fewer than were asked for. */
class Input {
  readonly #chunks: AsyncIterator<Buffer>;
  #waiting = Buffer.alloc(0);
  #hasStarted = false;

  constructor(private readonly path: string) {
    // The iterator reports the errors of both streams.
    this.#chunks = pipeline(createReadStream(path), createGunzip(), () => {})[Symbol.asyncIterator]();
  }

  async line(): Promise<string> {
    await this.#fill(MAX_LINE_BYTES);
    const length = this.#waiting.subarray(0, MAX_LINE_BYTES).indexOf(NEWLINE) + 1;
    return (await this.take(length || MAX_LINE_BYTES)).toString();
  }

  async take(length: number): Promise<Buffer> {
    await this.#fill(length);
    const taken = this.#waiting.subarray(0, length);
    this.#waiting = this.#waiting.subarray(length);
    return taken;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#chunks.return?.();
  }

  async #fill(length: number): Promise<void> {
    const parts: Buffer[] = [this.#waiting];
    for (let have = this.#waiting.length; have < length;) {
      const { done, value } = await this.#chunks.next().catch((error) => this.#explain(error));
      if (done) break;
      this.#hasStarted = true;
      parts.push(value);
      have += value.length;
    }
    if (parts.length > 1) this.#waiting = Buffer.concat(parts);
  }

  #explain(error: Error): IteratorResult<Buffer> {
    const code = errorCode(error);
    if (code === "ENOENT") throw new BadBackup(`There is no file ${this.path}.`);
    if (code === "EISDIR") throw new BadBackup(`${this.path} is a folder, not a backup.`);
    if (!code.startsWith("Z_")) throw new BadBackup(`Cannot read ${this.path}: ${error.message}`);
    if (this.#hasStarted || code === "Z_BUF_ERROR") throw damaged(this.path);
    return { done: true, value: undefined };
  }
}
