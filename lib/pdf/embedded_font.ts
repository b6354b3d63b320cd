import { crc32 } from "node:zlib";
import type { Font } from "./font_file.ts";
import type { Glyph } from "./shaping.ts";
import { writeStream } from "./stream.ts";
import { boundsOf, type Outline, trueTypeFile } from "./truetype.ts";

const SYMBOLIC = 4;
/** The most entries that one range of a character map may have. */
const RANGE = 256;

/** The glyphs of one font that one document uses, numbered as they come. */
export class EmbeddedFont {
  readonly reference: PDFKit.PDFKitReference;
  readonly #codes = new Map<string, string>();
  readonly #outlines: Outline[];
  readonly #texts = ["\0"];

  constructor(private readonly pdf: PDFKit.PDFDocument, private readonly font: Font, readonly id: string) {
    this.reference = pdf.ref({});
    this.#outlines = [font.outline(0)];
  }

  /** In hexadecimal. A glyph gets a code for each text that it stands for, so that all copy rightly. */
  codeOf({ id, text }: Glyph): string {
    if (id === 0) return hex(0);
    const key = id + " " + text;
    let code = this.#codes.get(key);
    if (!code) {
      this.#codes.set(key, code = hex(this.#outlines.length));
      this.#outlines.push(this.font.outline(id));
      this.#texts.push(text);
    }
    return code;
  }

  /** Writes the font into the document, once all of the text is drawn. */
  end(): void {
    const { unitsPerEm, name } = this.font;
    const thousandths = (units: number): number => units * 1000 / unitsPerEm;
    const file = trueTypeFile(this.#outlines, unitsPerEm);
    const bounds = boundsOf(this.#outlines).map(thousandths);
    const BaseFont = `${subsetTag(file)}+${name}`;
    const FontDescriptor = this.#add({
      Type: "FontDescriptor",
      FontName: BaseFont,
      Flags: SYMBOLIC,
      FontBBox: bounds,
      ItalicAngle: 0,
      Ascent: 930,
      Descent: -240,
      CapHeight: 730,
      StemV: 0,
      FontFile2: this.#add({ Length1: file.length }, file),
    });
    const glyphs = this.#add({
      Type: "Font",
      Subtype: "CIDFontType2",
      BaseFont,
      // pdfkit writes a plain string as a name.
      CIDSystemInfo: { Registry: new String("Adobe"), Ordering: new String("Identity"), Supplement: 0 },
      FontDescriptor,
      W: [0, this.#outlines.map(({ advance }) => thousandths(advance))],
      CIDToGIDMap: "Identity",
    });
    Object.assign(this.reference.data, {
      Type: "Font",
      Subtype: "Type0",
      BaseFont,
      Encoding: "Identity-H",
      DescendantFonts: [glyphs],
      ToUnicode: this.#add({}, characterMap(this.#texts)),
    });
    this.reference.end(undefined);
  }

  #add(dictionary: object, stream?: Uint8Array | string): PDFKit.PDFKitReference {
    const reference = this.pdf.ref(dictionary);
    if (stream) writeStream(reference, stream);
    reference.end(undefined);
    return reference;
  }
}

/** Six capitals, by which a printer or a program that joins PDFs tells two parts of one font apart. */
function subsetTag(file: Uint8Array): string {
  const hash = crc32(file);
  return String.fromCharCode(...[0, 1, 2, 3, 4, 5].map((place) => 65 + Math.floor(hash / 26 ** place) % 26));
}

function characterMap(texts: string[]): string {
  const entries = texts.map((text) => `<${text.split("").map((unit) => hex(unit.charCodeAt(0))).join(" ")}>`);
  const ranges: string[] = [];
  for (let first = 0; first < entries.length; first += RANGE) {
    const some = entries.slice(first, first + RANGE);
    ranges.push(
      `1 beginbfrange\n<${hex(first)}> <${hex(first + some.length - 1)}> [${some.join(" ")}]\nendbfrange`,
    );
  }
  return [
    "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
    "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
    "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
    "1 begincodespacerange <0000> <ffff> endcodespacerange",
    ...ranges,
    "endcmap CMapName currentdict /CMap defineresource pop end end",
  ].join("\n");
}

function hex(value: number): string {
  return value.toString(16).padStart(4, "0");
}
