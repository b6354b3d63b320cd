import { Buffer } from "node:buffer";
import PdfDocument from "pdfkit";
import { EmbeddedFont } from "./embedded_font.ts";
import type { Font } from "./font_file.ts";
import type { Glyph } from "./shaping.ts";
import { writeStream } from "./stream.ts";

/** A pdfkit document that draws glyphs which are already shaped. pdfkit's own text knows one font and one direction. */
export class Pdf extends PdfDocument {
  readonly #fonts = new Map<Font, EmbeddedFont>();
  readonly #content: string[] = [];

  constructor(readonly language: string, info: PDFKit.DocumentInfo) {
    super({ autoFirstPage: false, font: "", info, lang: language, displayTitle: true, compress: false });
  }

  /** Gathers a page, to encode it at once. */
  override addContent(operators: string): this {
    this.#content.push(operators);
    return this;
  }

  /** pdfkit calls this before it starts a page, and at the end. */
  override flushPages(): void {
    if (this.#content.length > 0) writeStream(this.page.content, `${this.#content.splice(0).join("\n")}\n`);
    super.flushPages();
  }

  /** Draws a line whose baseline starts at `x` and `y`. */
  glyphs(glyphs: Glyph[], x: number, y: number, size: number): void {
    let content = "";
    for (let start = 0, end = 0; start < glyphs.length; start = end) {
      while (glyphs[end]?.font === glyphs[start].font) end++;
      const run = glyphs.slice(start, end);
      const font = this.#embed(run[0].font);
      // The page is upside down, so that y grows from its top.
      content +=
        `BT\n1 0 0 -1 ${round(x + run[0].x * size)} ${round(y)} Tm\n/${font.id} ${round(size)} Tf\n` +
        `${show(run, font, size)}\nET\n`;
    }
    if (content) this.addContent(content);
  }

  /** Ends the document, and gives its bytes. */
  finish(): Uint8Array<ArrayBuffer> {
    for (const font of this.#fonts.values()) font.end();
    this.end();
    const chunks: Uint8Array[] = [];
    for (let chunk; (chunk = this.read());) chunks.push(chunk as Uint8Array);
    return new Uint8Array(Buffer.concat(chunks));
  }

  #embed(font: Font): EmbeddedFont {
    let embedded = this.#fonts.get(font);
    if (!embedded) this.#fonts.set(font, embedded = new EmbeddedFont(this, font, `F${this.#fonts.size + 1}`));
    this.page.fonts[embedded.id] = embedded.reference;
    return embedded;
  }
}

/** A viewer moves on by each glyph's own width. Kerning and marks need a step back, or a rise. */
function show(run: Glyph[], embedded: EmbeddedFont, size: number): string {
  let [content, pen, rise] = ["[<", run[0].x, 0];
  for (const glyph of run) {
    if (glyph.y !== rise) content += `>] TJ ${round((rise = glyph.y) * size)} Ts [<`;
    const back = round((pen - glyph.x) * 1000);
    if (back !== 0) content += `> ${back} <`;
    content += embedded.codeOf(glyph);
    pen = glyph.x + glyph.font.outline(glyph.id).advance / glyph.font.unitsPerEm;
  }
  return `${content}>] TJ${rise === 0 ? "" : " 0 Ts"}`.replaceAll("[<>] TJ ", "").replaceAll("<> ", "");
}

function round(value: number): number {
  return Math.round(value * 100) / 100;
}
