import { Unzip, UnzipInflate } from "fflate";
import { Buffer } from "node:buffer";
import { msg } from "@/lib/i18n/message.ts";
import { MAX_FILE_BYTES } from "../limits.ts";
import { FileError } from "../file_error.ts";
import { requirePlainXml } from "./plain_xml.ts";

/** XML is wordy: a sheet of 200,000 lines with every column filled unpacks to about 80 MB. */
const MAX_UNPACKED_BYTES = 2 * MAX_FILE_BYTES;
const MAX_PARTS = 2_000;
/** Deflate expands at most about a thousand times, so this bounds what one step can allocate. */
const STEP_BYTES = 8 * 1024;

/** A workbook's XML, by path. */
export type WorkbookParts = Map<string, Buffer>;

/** Sizes in a zip's directory can lie, so the real ones are counted first, keeping nothing. */
export function unpackWorkbook(bytes: Uint8Array): WorkbookParts {
  let unpackedBytes = 0;
  inflateParts(bytes, (_name, chunk) => {
    unpackedBytes += chunk.length;
    if (unpackedBytes <= MAX_UNPACKED_BYTES) return;
    throw new FileError(
      msg(
        "The workbook unpacks to more than {unpacked} MB (the limit for a file is {packed} " +
          "MB, twice that unpacked). Save the sheet as CSV.",
        { unpacked: MAX_UNPACKED_BYTES / 2 ** 20, packed: MAX_FILE_BYTES / 2 ** 20 },
      ),
    );
  });
  const chunks = new Map<string, Uint8Array[]>();
  inflateParts(bytes, (name, chunk) => {
    if (!chunks.has(name)) chunks.set(name, []);
    chunks.get(name)?.push(chunk);
  });
  if (!chunks.has("xl/workbook.xml")) {
    throw new FileError(
      msg("The file is a zip archive but not an xlsx workbook. Save it as xlsx or CSV."),
    );
  }
  const parts = new Map([...chunks].map(([name, pieces]) => [name, Buffer.concat(pieces.splice(0))]));
  for (const [name, part] of parts) requirePlainXml(name, part.toString("latin1"));
  return parts;
}

function inflateParts(bytes: Uint8Array, onChunk: (name: string, chunk: Uint8Array) => void): void {
  let parts = 0;
  let failure: unknown;
  const archive = new Unzip((file) => {
    if (++parts > MAX_PARTS) {
      throw new FileError(
        msg("The workbook has more than {max, number} parts. Save the sheet as CSV.", {
          max: MAX_PARTS,
        }),
      );
    }
    if (!/^xl\/.*\.xml(\.rels)?$/.test(file.name)) return;
    file.ondata = (error, chunk) => {
      // fflate hands an error thrown here back to this same callback; the first one is the cause.
      if (error) throw failure ??= error;
      onChunk(file.name, chunk);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let offset = 0; offset < bytes.length; offset += STEP_BYTES) {
    archive.push(bytes.subarray(offset, offset + STEP_BYTES), offset + STEP_BYTES >= bytes.length);
  }
}
