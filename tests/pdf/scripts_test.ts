import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import * as fc from "fast-check";
import { Pdf } from "@/lib/pdf/document.ts";
import { render } from "@/lib/pdf/render.ts";
import { type TextStyle, write } from "@/lib/pdf/typesetting.ts";
import { readPdf } from "@/tests/support/read_pdf.ts";
import { jobOf, jobSaying, NAMES, TICKET } from "./samples.ts";

function pageWith(text: string, width = 500, style: Partial<TextStyle> = {}, language = "en") {
  const pdf = new Pdf(language, {});
  write(pdf.addPage(), text, { x: 50, y: 50, width }, { size: 7, maxLines: 20, ...style });
  return readPdf(pdf.finish())[0];
}

const inked = (text: string) => pageWith(text).glyphs().filter(({ shape }) => shape);
const leftToRight = (text: string) => pageWith(text).text.trim();
const reversed = (text: string) => [...text].reverse().join("");
const linesOf = (text: string, width: number, maxLines = 20) =>
  pageWith(text, width, { maxLines }).text.trim().split("\n");

Deno.test("every script prints without a box, in each face, and loses no letter", () => {
  const letters = (text: string) => text.match(/[\p{L}\p{N}]/gu)!.sort();
  for (const name of Object.values(NAMES)) {
    for (const face of ["regular", "bold", "display"] as const) {
      const { text } = pageWith(name, 500, { face });
      assert.ok(!text.includes("\0"), `${face} ${name}`);
      assert.deepEqual(letters(text), letters(name));
    }
  }
  assert.ok(pageWith("\u{13000}").text.includes("\0"));
});

Deno.test("right-to-left words are in order, among Latin words, digits, brackets and emoji", () => {
  assert.equal(leftToRight(NAMES.arabic), reversed(NAMES.arabic));
  assert.equal(leftToRight("דוד David כהן 42"), `42 ${reversed("כהן")} David ${reversed("דוד")}`);
  assert.equal(leftToRight("Gala: שרה 🎉 לוי, live"), `Gala: ${reversed("שרה 🎉 לוי")}, live`);
  assert.equal(leftToRight("صف ۱۴"), `۱۴ ${reversed("صف")}`);
  const brackets = inked("שרה (לוי)").filter(({ text }) => "()".includes(text));
  assert.deepEqual(brackets.map(({ shape }) => shape), inked("()").map(({ shape }) => shape));
});

Deno.test("letters join, stack and change places as their scripts ask", () => {
  assert.equal(new Set(inked("ههه ه").map(({ shape }) => shape)).size, 4);
  // Each vowel is typed after its consonant, and written before it.
  for (const [consonant, vowel] of ["कि", "কি", "ਕਿ", "કિ", "କେ", "கெ", "കെ", "කෙ", "កេ", "ကေ"]) {
    const [first, second] = inked(consonant + vowel);
    assert.ok(second.shape === inked(consonant)[0].shape && first.left < second.left, consonant);
  }
  for (const conjunct of ["क्ष", "ক্ষ", "ക്ക"]) assert.equal(inked(conjunct).length, 1, conjunct);
  const [, vowel, tone] = inked("ที่");
  assert.ok(tone.bottom < vowel.top);
  for (const emoji of ["👩🏽‍🚀", "👨‍👩‍👧‍👦", "🏳️‍🌈", "🇫🇮", "1️⃣", "👍🏿", "❤️‍🔥"]) assert.equal(inked(emoji).length, 1, emoji);
});

Deno.test("a page has only the fonts that it needs, and Han characters take their language's forms", () => {
  const families = (text: string, language?: string) => [
    ...new Set(pageWith(text, 500, {}, language).fonts().map((name) => name.replace(/(-\d+)+$/, ""))),
  ];
  assert.deepEqual(families("Łucja Ζωή €5"), ["DejaVuSans"]);
  assert.deepEqual(families("สมชาย"), ["noto-sans-thai-thai"]);
  assert.deepEqual(
    [families("骨"), families("骨", "zh-TW"), families("骨", "ja"), families("骨さ"), families("骨김")]
      .flat(),
    ["sc", "tc", "jp", "jp", "kr"].map((family) => `noto-sans-${family}`),
  );
});

Deno.test("lines break between words, in scripts without spaces too", () => {
  assert.deepEqual(linesOf("Anne-Marie Featherstonehaugh", 70), ["Anne-Marie", "Featherstonehaugh"]);
  assert.deepEqual(linesOf("โรงละครแห่งชาติ", 33), ["โรงละคร", "แห่งชาติ"]);
  assert.deepEqual(linesOf("你好世界。再见", 29), ["你好世", "界。再见"]);
  assert.deepEqual(linesOf("예술의 전당에서", 40), ["예술의", "전당에서"]);
  assert.deepEqual(linesOf("אחת שתיים שלוש", 40), ["אחת שתיים", "שלוש"].map(reversed));
  assert.equal(linesOf("x".repeat(60), 50).join(""), "x".repeat(60));
});

Deno.test("text that is too long ends in an ellipsis, on the side where it ends, after a whole letter", () => {
  assert.deepEqual(linesOf("One two three four", 50, 1), ["One two…"]);
  assert.deepEqual(linesOf("One\ntwo", 50, 1), ["One…"]);
  assert.deepEqual(linesOf("אחת שתיים שלוש", 46, 1), [reversed("אחת שתיים…")]);
  for (let width = 20; width < 40; width++) {
    assert.match(linesOf("👩🏽‍🚀".repeat(9), width, 1)[0], /^(👩🏽‍🚀)+…$/u);
    assert.match(linesOf("क्षि".repeat(20), width, 1)[0], /^(क्षि)+…$/u);
  }
});

Deno.test("no text comes within four modules of the QR code, or leaves the page", async () => {
  const check = (text: string) => {
    const [page] = readPdf(render(jobSaying(text)));
    const code = page.codeSquare();
    for (const { left, right, top, bottom } of page.glyphs().filter(({ shape }) => shape)) {
      const gap = Math.max(code.left - right, left - code.right, code.top - bottom, top - code.bottom);
      assert.ok(gap >= 4 * code.module, `${gap} points from the code: ${text}`);
      assert.ok(left > 40 && right < 555 && top > 40 && bottom < 792, text);
    }
  };
  const awkward = [
    "W",
    "﷽",
    "⸻",
    "\u0e49",
    "\u0301",
    "\u0316",
    "ྐ",
    "္က",
    "क्",
    "👩‍",
    "\u202e",
    "\u200b",
    "\u{13000}",
    " ",
  ];
  for (const piece of [...awkward, ...Object.values(NAMES)]) check(`ก${piece.repeat(200 / piece.length)}`);
  const stretch = fc.tuple(
    fc.constantFrom(...awkward, ...Object.values(NAMES)),
    fc.integer({ min: 1, max: 20 }),
  );
  await fc.assert(
    fc.property(
      fc.array(stretch, { maxLength: 6 }),
      (parts) => check(parts.map(([text, times]) => text.repeat(times)).join("")),
    ),
    { seed: 12, numRuns: 15 },
  );
});

Deno.test("codes of any content scan", () => {
  const codes = Array.from(
    { length: 12 },
    (_, at) => TICKET.code.slice(0, 130) + createHash("sha512").update(`${at}`).digest("base64url"),
  );
  const pages = readPdf(render(jobOf(codes.map((code) => ({ ...TICKET, code })))));
  assert.deepEqual(pages.map((page) => page.scan()), codes);
});
