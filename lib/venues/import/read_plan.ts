import { msg } from "@/lib/i18n/message.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import { openFile } from "@/lib/tables/open_file.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import type { Plan } from "../plan.ts";
import { Gathering } from "./gathering.ts";
import { PLAN_VOCABULARY } from "./headings.ts";
import { asText, type Fields } from "./json/json_values.ts";
import { parseJson } from "./json/parse_json.ts";
import { readPretix } from "./json/read_pretix.ts";
import { readSeatsIo } from "./json/read_seats_io.ts";
import { cleanName } from "./names.ts";
import { readSheets } from "./read_sheets.ts";

/** Reads a plan in any supported format. It holds only if `reading` is left with no open question. Throws FileError. */
export function readPlan(bytes: Uint8Array, reading: Reading): Plan {
  const gathering = new Gathering(reading);
  const name = gather(bytes, gathering);
  const plan = gathering.toPlan();
  return name ? { name, ...plan } : plan;
}

/** Returns the name that the file gives the plan. */
function gather(bytes: Uint8Array, gathering: Gathering): string {
  const file = openFile(bytes, PLAN_VOCABULARY, gathering.reading);
  if ("sheets" in file) {
    readSheets(file.sheets, gathering);
    return "";
  }
  const root = parseJson(file.json) as Fields;
  gathering.reading.advance(0, 40);
  if (Array.isArray(root.zones) && !root.subChart && !root.subChartFloors) readPretix(root, gathering);
  else if (root.subChart || root.subChartFloors) readSeatsIo(root, gathering);
  else {
    throw new FileError(msg(
      'The JSON has no "zones" and no "subChart", so it is not a pretix plan or a seats.io chart. Export it again.',
    ));
  }
  return cleanName(asText(root.name, "name", msg("The plan")), "name", msg("The plan"));
}
