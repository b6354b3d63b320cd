import { Buffer } from "node:buffer";
import { inflateSync } from "node:zlib";
import jsQR from "jsqr";

const PIXELS_PER_POINT = 1.5;
const [WIDTH, HEIGHT] = [595, 842].map((points) => Math.ceil(points * PIXELS_PER_POINT));

/** Reads what pdfkit writes: each page's text by way of its fonts, and its QR code by scanning what is painted. */
export function readPdf(bytes: Uint8Array) {
  const file = Buffer.from(bytes).toString("latin1");
  const objects = new Map(
    [...file.matchAll(/(\d+) 0 obj\n(.*?)\nendobj\n/gs)].map(([, id, body]) => [id, body]),
  );
  const follow = (from: string, key: string) => objects.get(new RegExp(`/${key} (\\d+) 0 R`).exec(from)![1])!;
  const inflate = (object: string) =>
    inflateSync(Buffer.from(/stream\n(.*)\nendstream/s.exec(object)![1], "latin1")).toString("latin1");

  return [...objects.values()].filter((object) => object.includes("/Type /Page\n")).map((page) => {
    const content = inflate(follow(page, "Contents"));
    const resources = follow(page, "Resources");
    const runs = [...content.matchAll(/ (\S+) Tm\n\/(F\d+) \S+ Tf\n(.*?)ET\n/gs)].map(
      ([, y, font, shown]) => {
        const characters = charactersOf(inflate(follow(follow(resources, font), "ToUnicode")));
        const glyphs = [...shown.matchAll(/<(\w+)>/g)].flatMap(([, hex]) => hex.match(/.{4}/g)!);
        return { y, text: glyphs.map((glyph) => characters[parseInt(glyph, 16)]).join("") };
      },
    );
    return {
      /** A character that its font lacks comes out as NUL. */
      text: runs.map((run, at) => (run.y === runs[at - 1]?.y ? "" : "\n") + run.text).join(""),
      hasImage: / Do\n/.test(content),
      scan: () => scan(content),
    };
  });
}

function charactersOf(cmap: string) {
  return [...cmap.matchAll(/\[(.*?)\]/g)].flatMap(([, list]) => [...list.matchAll(/<(.*?)>/g)])
    .map(([, units]) => String.fromCharCode(...units.split(" ").map((hex) => parseInt(hex, 16))));
}

/** Paints the rectangles that are filled in black, where and as large as the page has them. */
function scan(content: string) {
  const pixels = new Uint8ClampedArray(WIDTH * HEIGHT * 4).fill(255);
  const drawn = /1 0 0 1 (\S+) (\S+) cm\n(\S+) 0 0 \S+ 0 0 cm\n((?:.* re\n)+)\/DeviceRGB cs\n0 0 0 scn\nf\n/
    .exec(content);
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
