import { Buffer } from "node:buffer";
import { inflateSync } from "node:zlib";
import { create, type Font } from "fontkit";
import jsQR from "jsqr";

const PIXELS_PER_POINT = 1.5;
const [WIDTH, HEIGHT] = [595, 842].map((points) => Math.ceil(points * PIXELS_PER_POINT));
const QR_CODE = /1 0 0 1 (\S+) (\S+) cm\n(\S+) 0 0 \S+ 0 0 cm\n((?:.* re\n)+)\/DeviceRGB cs\n0 0 0 scn\nf\n/;

/** Reads what pdfkit writes: each page's text by way of its fonts, and its QR code by scanning what is painted. */
export function readPdf(bytes: Uint8Array) {
  const file = Buffer.from(bytes).toString("latin1");
  const objects = new Map(
    [...file.matchAll(/(\d+) 0 obj\n(.*?)\nendobj\n/gs)].map(([, id, body]) => [id, body]),
  );
  const follow = (from: string, key: string) => objects.get(new RegExp(`/${key} (\\d+) 0 R`).exec(from)![1])!;
  const inflate = (object: string) =>
    inflateSync(Buffer.from(/stream\n(.*)\nendstream/s.exec(object)![1], "latin1")).toString("latin1");
  const charactersIn = remembered((font: string) => charactersOf(inflate(follow(font, "ToUnicode"))));
  const fontOf = remembered((font: string) => {
    const descendant = objects.get(/DescendantFonts \[(\d+)/.exec(font)![1])!;
    const program = inflate(follow(follow(descendant, "FontDescriptor"), "FontFile2"));
    const shapes = create(Buffer.from(program, "latin1")) as Font;
    return {
      unitsPerEm: shapes.unitsPerEm,
      inkOf: remembered((code: number) => {
        const { path } = shapes.getGlyph(code);
        return { ...path.bbox, shape: path.toSVG() };
      }),
      widths: /\/W \[0 \[(.*?)\]/.exec(descendant)![1].split(" ").map(Number),
      characters: charactersIn(font),
    };
  });

  return [...objects.values()].filter((object) => object.includes("/Type /Page\n")).map((page) => {
    const content = inflate(follow(page, "Contents"));
    const resources = follow(page, "Resources");
    const runs = [...content.matchAll(/ (\S+) Tm\n\/(F\d+) \S+ Tf\n(.*?)ET\n/gs)].map(
      ([, y, font, shown]) => {
        const characters = charactersIn(follow(resources, font));
        const glyphs = [...shown.matchAll(/<(\w+)>/g)].flatMap(([, hex]) => hex.match(/.{4}/g)!);
        return { y, text: glyphs.map((glyph) => characters[parseInt(glyph, 16)]).join("") };
      },
    );
    return {
      /** A character that its font lacks comes out as NUL. */
      text: runs.map((run, at) => (run.y === runs[at - 1]?.y ? "" : "\n") + run.text).join(""),
      hasImage: / Do\n/.test(content),
      scan: () => scan(content),
      fonts: () =>
        [...resources.matchAll(/\/(F\d+) /g)].map(([, id]) => /\+(\S+)/.exec(follow(resources, id))![1]),
      glyphs: () => glyphsOf(content, (id) => fontOf(follow(resources, id))),
      codeSquare: () => codeSquare(content),
    };
  });
}

function remembered<Key, Value>(make: (key: Key) => Value) {
  const made = new Map<Key, Value>();
  return (key: Key) => made.get(key) ?? made.set(key, make(key)).get(key)!;
}

function charactersOf(cmap: string) {
  return [...cmap.matchAll(/\[(.*?)\]/g)].flatMap(([, list]) => [...list.matchAll(/<(.*?)>/g)])
    .map(([, units]) => String.fromCharCode(...(units.match(/\w+/g) ?? []).map((hex) => parseInt(hex, 16))));
}

type Ink = Record<"minX" | "minY" | "maxX" | "maxY", number> & { shape: string };

/** Each glyph where a viewer puts it: the box of its ink, in points from the page's top left, and its shape. */
function glyphsOf(
  content: string,
  fontOf: (
    id: string,
  ) => { unitsPerEm: number; inkOf(code: number): Ink; widths: number[]; characters: string[] },
) {
  return [...content.matchAll(/(\S+) (\S+) Tm\n\/(F\d+) (\S+) Tf\n(.*?)ET\n/gs)].flatMap(
    ([, x, y, id, points, shown]) => {
      const { unitsPerEm, inkOf, widths, characters } = fontOf(id);
      const [baseline, size] = [Number(y), Number(points)];
      const scale = size / unitsPerEm;
      let [pen, rise] = [Number(x), 0];
      return [...shown.matchAll(/<(\w+)>|(-?[\d.]+)( Ts)?/g)].flatMap(([, codes, number, isRise]) => {
        if (isRise) rise = Number(number);
        else if (number) pen -= Number(number) * size / 1000;
        return (codes?.match(/.{4}/g) ?? []).map((hex) => parseInt(hex, 16)).map((code) => {
          const { minX, minY, maxX, maxY, shape } = inkOf(code);
          const [left, right] = [minX, maxX].map((units) => pen + units * scale);
          const [top, bottom] = [maxY, minY].map((units) => baseline - rise - units * scale);
          pen += widths[code] * size / 1000;
          return { text: characters[code], shape, baseline, size, left, right, top, bottom };
        });
      });
    },
  );
}

function codeSquare(content: string) {
  const [, left, top, scale, rectangles] = QR_CODE.exec(content)!;
  const module = Number(scale);
  const side = (Number(rectangles.trim().split("\n").at(-1)!.split(" ")[1]) + 1) * module;
  return {
    left: Number(left),
    top: Number(top),
    right: Number(left) + side,
    bottom: Number(top) + side,
    module,
  };
}

/** Paints the rectangles that are filled in black, where and as large as the page has them. */
function scan(content: string) {
  const pixels = new Uint8ClampedArray(WIDTH * HEIGHT * 4).fill(255);
  const drawn = QR_CODE.exec(content);
  if (!drawn) return null;
  const [left, top, scale] = drawn.slice(1, 4).map((points) => Number(points) * PIXELS_PER_POINT);
  for (const rectangle of drawn[4].trim().split("\n")) {
    const [x, y, width, height] = rectangle.split(" ").map((units) => Number(units) * scale);
    for (let row = Math.round(top + y); row < Math.round(top + y + height); row++) {
      pixels.fill(
        0,
        (row * WIDTH + Math.round(left + x)) * 4,
        (row * WIDTH + Math.round(left + x + width)) * 4,
      );
    }
  }
  return jsQR.default(pixels, WIDTH, HEIGHT)?.data;
}
