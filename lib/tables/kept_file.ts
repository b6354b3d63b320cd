/** A file that waits in the database, to be read again with other answers. */
import { Buffer } from "node:buffer";

/** Encoding 64 MB at once would hold up buyers. */
const PART_BYTES = 2 ** 20;
const SMALL_FILE_BYTES = 100_000;
/** How long a request waits for the reading, before it leaves the rest to the page that shows progress. */
const WAIT_MS = { small: 30_000, large: 500 };

export function* partsOf(bytes: Uint8Array): Generator<[part: number, bytes: Buffer]> {
  for (let part = 0; part * PART_BYTES < bytes.length; part++) {
    yield [part, Buffer.from(bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES))];
  }
}

export async function joinParts(
  select: (part: number) => PromiseLike<{ bytes: Uint8Array }[]>,
): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  while (true) {
    const [row] = await select(parts.length);
    if (!row) return Buffer.concat(parts);
    parts.push(row.bytes);
  }
}

export async function briefly(work: Promise<void>, fileBytes: number): Promise<void> {
  const waited = Promise.withResolvers<void>();
  const timer = setTimeout(waited.resolve, WAIT_MS[fileBytes < SMALL_FILE_BYTES ? "small" : "large"]);
  await Promise.race([work, waited.promise]);
  clearTimeout(timer);
}
