import { msg, sentences } from "@/lib/i18n/message.ts";
import { lineAt, PlanError, quote } from "./plan_error.ts";
import type { Warnings } from "./warnings.ts";

const SAVE_AS_UTF8 = msg('Save the file as "CSV UTF-8" or as xlsx, and try again.');
const SNIFFED_BYTES = 4096;

/** What Western text never looks like, but other code pages do when read as Windows-1252. */
const OTHER_CODE_PAGE =
  /[\u0080-\u009f]|[\u00a1-\u00ff]{4}|[a-z][‚ƒ„†‡ˆ‰‹›˜¡£¥¤¦¨¯³¹¿”™]+[a-z]|[a-z][ŠŽŒŸ][a-z]|[\u00c2\u00c3][\u00a0-\u00bf]/;

export function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

/** The file's text, with "\n" for every kind of line end. */
export function decodeText(bytes: Uint8Array, warnings: Warnings): string {
  const text = decode(bytes, warnings).replace(/^\ufeff+/, "");
  // DOS programs end a file with Ctrl-Z.
  const lines = unifyLineEnds(text.endsWith("\x1a") ? text.slice(0, -1) : text);
  const nul = lines.indexOf("\0");
  if (nul >= 0) {
    throw new PlanError(msg(
      "Line {line} holds a NUL byte, so this is not a text file or it is damaged. " +
        "A plan is a CSV, xlsx or pretix JSON file.",
      { line: lineAt(lines, nul) },
    ));
  }
  return lines;
}

/** A piece at a time, since one replacement over millions of line ends needs memory for each of them. */
function unifyLineEnds(text: string): string {
  if (!text.includes("\r")) return text;
  const pieces: string[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + 65_536;
    if (text[end] === "\n") end++;
    pieces.push(text.slice(start, end).split(/\r\n?/).join("\n"));
  }
  return pieces.join("");
}

function decode(bytes: Uint8Array, warnings: Warnings): string {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw new PlanError(sentences(msg("The file is in UTF-32, which Usher does not read."), SAVE_AS_UTF8));
  }
  const declared = unicodeEncoding(bytes);
  try {
    return new TextDecoder(declared ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (!declared) return decodeWindows1252(bytes, warnings);
    const text = new TextDecoder(declared).decode(bytes);
    const line = lineAt(text, text.indexOf("\ufffd"));
    throw new PlanError(
      sentences(
        msg("Line {line} is not valid {encoding}.", { line, encoding: declared.toUpperCase() }),
        SAVE_AS_UTF8,
      ),
    );
  }
}

function unicodeEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  // Digits and separators are ASCII in any language, so in UTF-16 many bytes on one side are zero.
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => zeros[index % 2] += byte === 0 ? 1 : 0);
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function decodeWindows1252(bytes: Uint8Array, warnings: Warnings): string {
  const text = new TextDecoder("windows-1252").decode(bytes);
  if (text.includes("\0")) return text;
  const foreign = text.search(OTHER_CODE_PAGE);
  if (foreign >= 0) {
    throw new PlanError(
      sentences(
        msg("Line {line}: the encoding is neither UTF-8 nor Windows-1252, so {word} cannot be read.", {
          line: lineAt(text, foreign),
          word: wordAt(text, foreign),
        }),
        SAVE_AS_UTF8,
      ),
    );
  }
  warnings.add(
    msg("The file is not UTF-8 and was read as Windows-1252. Check that accented letters look right"),
    wordAt(text, text.search(/\P{ASCII}/u)),
  );
  return text;
}

function wordAt(text: string, position: number): string {
  const before = text.slice(Math.max(0, position - 25), position).split(/[,;\t\r\n"]/).at(-1);
  return quote(before + text.slice(position, position + 25).split(/[,;\t\r\n"]/)[0]);
}
