import { type Message, msg, sentences } from "@/lib/i18n/message.ts";
import { MAX_PLAN_BYTES, type Plan } from "../plan.ts";
import { decodeText, startsWith } from "./decode_text.ts";
import { PlanError } from "./plan_error.ts";
import { readCsv } from "./read_csv.ts";
import { readPretix } from "./read_pretix.ts";
import { Warnings } from "./warnings.ts";
import { readXlsx } from "./xlsx/read_xlsx.ts";

/** Files that people mistake for a plan, by their first bytes. */
const OTHER_FORMATS: [description: Message, signature: number[]][] = [
  [msg("The file is an old Excel (xls) or password-protected workbook."), [0xd0, 0xcf, 0x11, 0xe0]],
  [msg("The file is a PDF."), [0x25, 0x50, 0x44, 0x46]],
  [msg("The file is a picture."), [0x89, 0x50, 0x4e, 0x47]],
  [msg("The file is a picture."), [0xff, 0xd8, 0xff]],
  [msg("The file is compressed with gzip."), [0x1f, 0x8b]],
];

/** Reads a plan in any supported format, which it tells from the content. Throws PlanError. */
export function readPlan(bytes: Uint8Array): { plan: Plan; warnings: Message[] } {
  if (bytes.length > MAX_PLAN_BYTES) {
    throw new PlanError(
      msg("The file is larger than {max} MB, the limit for a plan. Row ranges take far less room.", {
        max: MAX_PLAN_BYTES / 2 ** 20,
      }),
    );
  }
  const other = OTHER_FORMATS.find(([, signature]) => startsWith(bytes, ...signature));
  if (other) throw new PlanError(sentences(other[0], msg("Save the plan as CSV, xlsx or pretix JSON.")));

  const warnings = new Warnings();
  const isZip = startsWith(bytes, 0x50, 0x4b, 3, 4);
  const plan = isZip ? readXlsx(bytes, warnings) : readText(decodeText(bytes, warnings), warnings);
  return { plan, warnings: warnings.list() };
}

function readText(pasted: string, warnings: Warnings): Plan {
  // Text copied from a chat or a wiki comes in a code fence. Its lines stay, so that messages count right.
  const text = pasted.startsWith("```")
    ? pasted.replace(/^```\w*/, "").trimEnd().replace(/```$/, "")
    : pasted;
  // A title such as "[Draft]" may open a table, so a bracket alone does not make JSON.
  const isJson = /^\s*(\/\/.*\n\s*)?(\{|\[\s*[[{\]])/.test(text.slice(0, 4_096));
  return isJson ? readPretix(text, warnings) : readCsv(text, warnings);
}
