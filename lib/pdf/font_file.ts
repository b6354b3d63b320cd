import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import * as harfbuzz from "harfbuzzjs";
import { type Outline, outlineOf } from "./truetype.ts";

interface Woff2Decoder {
  onRuntimeInitialized: () => void;
  decompress: (woff2: Uint8Array) => Uint8Array;
}

const require = createRequire(import.meta.url);
// The package's front door only wraps this in a promise, and text is laid out without waiting.
const woff2: Woff2Decoder = require("wawoff2/build/decompress_binding.js");
await new Promise<void>((resolve) => woff2.onRuntimeInitialized = resolve);

const files = new Map<string, harfbuzz.Face>();
const fonts = new Map<string, Font>();

/** One file at one weight. */
export class Font {
  readonly shaper: harfbuzz.Font;
  readonly unitsPerEm: number;
  readonly #outlines = new Map<number, Outline>();

  constructor(readonly name: string, file: harfbuzz.Face, weight: number) {
    this.shaper = new harfbuzz.Font(file);
    this.shaper.setVariations([new harfbuzz.Variation("wght", weight)]);
    this.unitsPerEm = file.upem;
  }

  has(codePoint: number): boolean {
    return Boolean(this.shaper.nominalGlyph(codePoint));
  }

  outline(glyphId: number): Outline {
    let outline = this.#outlines.get(glyphId);
    if (!outline) {
      outline = outlineOf(this.shaper.glyphToJson(glyphId), this.shaper.glyphHAdvance(glyphId));
      this.#outlines.set(glyphId, outline);
    }
    return outline;
  }
}

/** Reads a package's font the first time that it is asked for. A font of one weight ignores `weight`. */
export function openFont(path: string, weight = 400): Font {
  const name = `${basename(path).replace(/(-wght-normal)?\.\w+$/, "")}-${weight}`;
  let font = fonts.get(name);
  if (!font) fonts.set(name, font = new Font(name, readFile(path), weight));
  return font;
}

function readFile(path: string): harfbuzz.Face {
  let file = files.get(path);
  if (!file) {
    const bytes = readFileSync(require.resolve(path));
    file = new harfbuzz.Face(new harfbuzz.Blob(path.endsWith(".woff2") ? woff2.decompress(bytes) : bytes));
    files.set(path, file);
  }
  return file;
}
