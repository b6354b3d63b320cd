// A scanner and a computer, simulated apart from the code that undoes their work.
import type { Page } from "playwright-core";
import { LAYOUTS } from "@/lib/door/keyboard/layouts.ts";

export interface Setup {
  scanner?: string;
  computer?: string;
  caps?: "inverting" | "capitals" | "shift lock";
}

const CODES = ("1 2 3 4 5 6 7 8 9 0 Minus Equal - Q W E R T Y U I O P BracketLeft BracketRight - " +
  "A S D F G H J K L Semicolon Quote Backslash - Z X C V B N M Comma Period Slash").split(" ")
  .map((name) => /^\d$/.test(name) ? `Digit${name}` : name.length === 1 ? `Key${name}` : name);
const ACCENTS: Record<string, string> = { "´": "\u0301", "`": "\u0300", "¨": "\u0308", "΅": "\u0308\u0301" };

export const SCANNER_LAYOUTS = Object.keys(LAYOUTS)
  .filter((name) =>
    [..."abcdefghijklmnopqrstuvwxyz0123456789-_."].every((one) => LAYOUTS[name].join("").includes(one))
  );

export function strokesFor(code: string, { scanner = "American", computer = "American", caps }: Setup) {
  return Array.from(code, (meant) => {
    const shift = !LAYOUTS[scanner][0].includes(meant);
    const place = LAYOUTS[scanner][Number(shift)].indexOf(meant);
    const [plain, shifted] = LAYOUTS[computer].map((level) => level[place]);
    const locked = caps === "shift lock" || (!!caps && /^\p{Ll}\p{Lu}$/u.test(plain + shifted));
    const isShifted = locked ? caps === "capitals" || !shift : shift;
    return { code: CODES[place], shift, text: isShifted ? shifted : plain };
  });
}

/** The text that arrives, in which a dead key has joined the vowel after it. */
export function typedFor(code: string, setup: Setup): string {
  return strokesFor(code, setup).map(({ text }) => text).join("")
    .replace(/([´`¨΅])([aeiouαεηιουω])/gi, (both, accent, vowel) => {
      const joined = (vowel + ACCENTS[accent]).normalize();
      const hasKey = LAYOUTS[setup.computer ?? "American"].join("").includes(joined.toLowerCase());
      return joined.length === 1 && !hasKey ? joined : both;
    });
}

export async function pressKeys(page: Page, strokes: ReturnType<typeof strokesFor>, last = "Enter") {
  const session = await page.context().newCDPSession(page);
  await Promise.all(
    strokes.map(({ code, shift, text }) =>
      session.send("Input.dispatchKeyEvent", {
        type: "keyDown",
        code,
        key: text || "Dead",
        text,
        modifiers: shift ? 8 : 0,
      })
    ),
  );
  await session.detach();
  await page.keyboard.press(last);
}
