import { isAscii, isUtf8 } from "node:buffer";
import { msg, sentences } from "@/lib/i18n/message.ts";
import { FileError, lineAt } from "./file_error.ts";
import { chooseCodePage, onlyLooksLikeUtf8 } from "./code_pages.ts";
import type { Reading } from "./reading.ts";

const SAVE_AS_UTF8 = msg('Save the file as "CSV UTF-8" or as xlsx, and try again.');
const SNIFFED_BYTES = 4096;

export function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

/** The file's text, with "\n" for every kind of line end. `knownWords` help to tell its code page. */
export function decodeText(bytes: Uint8Array, knownWords: string[], reading: Reading): string {
  const text = decode(bytes, knownWords, reading).replace(/^\ufeff+/, "");
  // DOS programs end a file with Ctrl-Z.
  const lines = unifyLineEnds(text.endsWith("\x1a") ? text.slice(0, -1) : text);
  const nul = lines.indexOf("\0");
  if (nul >= 0) {
    throw new FileError(msg(
      "Line {line} holds a NUL byte, so this is not a text file or it is damaged. " +
        "Save it as CSV or xlsx.",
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

function decode(bytes: Uint8Array, knownWords: string[], reading: Reading): string {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw new FileError(sentences(msg("The file is in UTF-32, which Usher does not read."), SAVE_AS_UTF8));
  }
  const declared = unicodeEncoding(bytes);
  const isLegacy = (): boolean => !isUtf8(bytes) || onlyLooksLikeUtf8(bytes, knownWords);
  if (!declared && !isAscii(bytes) && (reading.answerTo("encoding") || isLegacy())) {
    // Whatever holds a NUL byte is no text, in any code page.
    const encoding = bytes.includes(0) ? "windows-1252" : chooseCodePage(bytes, knownWords, reading);
    return new TextDecoder(encoding).decode(bytes);
  }
  try {
    return new TextDecoder(declared ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(declared).decode(bytes);
    const line = lineAt(text, text.indexOf("\ufffd"));
    throw new FileError(
      sentences(
        msg("Line {line} is not valid {encoding}.", { line, encoding: (declared ?? "utf-8").toUpperCase() }),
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
