import { posix } from "node:path";
import { CellText } from "./cell_text.ts";
import type { WorkbookParts } from "./unpack_workbook.ts";
import { localName, walkXml } from "./walk_xml.ts";

/** The sheets in the order of their tabs, and the tables that their cells refer to. */
export interface Workbook {
  sheets: { name: string; part: Uint8Array }[];
  strings: string[];
  /** By style number, whether it shows a number as a date or a time. */
  dateStyles: boolean[];
  /** What to add to its dates to count them from 1900. Old Macs count from 1904. */
  firstDay: number;
}

interface Link {
  kind: string;
  part: Uint8Array | undefined;
}

/** The ranges of built-in number formats that are dates or times, in any locale. */
const DATE_FORMAT_IDS = [[14, 22], [27, 36], [45, 47], [50, 58], [71, 81]];
const DAYS_TO_1904 = 1_462;

export function openWorkbook(parts: WorkbookParts): Workbook {
  const links = readLinks(parts);
  const partOf = (kind: string): Uint8Array | undefined =>
    links.values().find((link) => link.kind === kind)?.part;
  const sheets: Workbook["sheets"] = [];
  let firstDay = 0;
  walkXml(parts.get("xl/workbook.xml"), {
    open(element, attributes): void {
      if (element === "workbookPr" && /^(1|true)$/.test(attributes.date1904 ?? "")) firstDay = DAYS_TO_1904;
      if (element !== "sheet") return;
      const link = links.get(Object.entries(attributes).find(([key]) => localName(key) === "id")?.[1]);
      if (link && link.kind !== "worksheet") return;
      if (!link?.part || sheets.some(({ part }) => part === link.part)) {
        throw new Error("A sheet is missing.");
      }
      sheets.push({ name: attributes.name ?? "", part: link.part });
    },
  });
  return {
    sheets,
    firstDay,
    strings: readStrings(partOf("sharedStrings")),
    dateStyles: readStyles(partOf("styles")),
  };
}

function readLinks(parts: WorkbookParts): Map<string | undefined, Link> {
  const links = new Map<string | undefined, Link>();
  walkXml(parts.get("xl/_rels/workbook.xml.rels"), {
    open(element, { Id = "", Type = "", Target = "" }): void {
      if (element !== "Relationship") return;
      links.set(Id, { kind: posix.basename(Type), part: parts.get(posix.resolve("/xl", Target).slice(1)) });
    },
  });
  return links;
}

function readStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const text = new CellText();
  walkXml(part, {
    open: (element) => text.open(element),
    text: (piece) => text.add(piece),
    close: (element) => element === "si" ? strings.push(text.take()) : text.close(element),
  });
  return strings;
}

function readStyles(part: Uint8Array | undefined): boolean[] {
  const ownFormats = new Map<number, boolean>();
  const dateStyles: boolean[] = [];
  let list = "";
  walkXml(part, {
    open(element, { numFmtId, formatCode = "" }): void {
      const id = Number(numFmtId);
      if (element === "numFmts" || element === "cellXfs") list = element;
      if (list === "numFmts" && element === "numFmt") ownFormats.set(id, showsDate(formatCode));
      if (list !== "cellXfs" || element !== "xf") return;
      dateStyles.push(ownFormats.get(id) ?? DATE_FORMAT_IDS.some(([from, to]) => from <= id && id <= to));
    },
    close(element): void {
      if (element === list) list = "";
    },
  });
  return dateStyles;
}

/** Letters in quotes, in brackets or after an escape are only printed, as in `0.0 "m"` and `[Red]0`. */
function showsDate(format: string): boolean {
  return /[dmyhs]/i.test(format.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General|Standard/gi, ""));
}
