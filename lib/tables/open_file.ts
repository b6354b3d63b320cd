import { type Message, msg, sentences } from "@/lib/i18n/message.ts";
import { decodeText, startsWith } from "./decode_text.ts";
import { FileError } from "./file_error.ts";
import { MAX_FILE_BYTES } from "./limits.ts";
import { readSeparated } from "./read_separated.ts";
import type { Reading } from "./reading.ts";
import type { Sheet } from "./sheet.ts";
import type { Vocabulary } from "./vocabulary.ts";
import { readXlsx } from "./xlsx/read_xlsx.ts";

/** Files that people mistake for a table, by their first bytes. */
const OTHER_FORMATS: [description: Message, signature: number[]][] = [
  [msg("The file is an old Excel (xls) or password-protected workbook."), [0xd0, 0xcf, 0x11, 0xe0]],
  [msg("The file is a PDF."), [0x25, 0x50, 0x44, 0x46]],
  [msg("The file is a picture."), [0x89, 0x50, 0x4e, 0x47]],
  [msg("The file is a picture."), [0xff, 0xd8, 0xff]],
  [msg("The file is compressed with gzip."), [0x1f, 0x8b]],
];

/** A file's sheets, none of them empty, or its text if it is JSON. The content tells which. Throws FileError. */
export function openFile(
  bytes: Uint8Array,
  vocabulary: Vocabulary<string>,
  reading: Reading,
  { keepsDates = false } = {},
): { sheets: Sheet[] } | { json: string } {
  if (bytes.length > MAX_FILE_BYTES) {
    throw new FileError(
      msg("The file is larger than {max} MB, which is the limit.", { max: MAX_FILE_BYTES / 2 ** 20 }),
    );
  }
  const other = OTHER_FORMATS.find(([, signature]) => startsWith(bytes, ...signature));
  if (other) throw new FileError(sentences(other[0], msg("Save it as CSV or xlsx.")));
  if (startsWith(bytes, 0x50, 0x4b, 3, 4)) return filled(readXlsx(bytes, reading, keepsDates));

  const pasted = decodeText(bytes, vocabulary.words, reading);
  // Text copied from a chat or a wiki comes in a code fence. Its lines stay, so that messages count right.
  const text = pasted.startsWith("```")
    ? pasted.replace(/^```\w*/, "").trimEnd().replace(/```$/, "")
    : pasted;
  // A title such as "[Draft]" may open a table, so a bracket alone does not make JSON.
  const isJson = /^\s*(\/\/.*\n\s*)?(\{|\[\s*[[{\]])/.test(text.slice(0, 4_096));
  return isJson ? { json: text } : filled([readSeparated(text, vocabulary, reading)]);
}

function filled(all: Sheet[]): { sheets: Sheet[] } {
  const sheets = all.filter(({ lines }) => lines.length > 0);
  if (sheets.length === 0) throw new FileError(msg("The file is empty. Choose another."));
  return { sheets };
}
