type Rgb = number[];

/** The stylesheet's least favourable backgrounds for text in each scheme. */
export const LIGHT_BACKGROUND = "#f1ece3";
export const DARK_BACKGROUND = "#2b2627";

// WCAG asks for 4.5. The rest allows for backgrounds that are tinted with the accent itself.
const LIGHT_CONTRAST = 4.8;
const DARK_CONTRAST = 5.5;
const STEPS = 100;

/** The colour, darkened or lightened only as far as it must be to serve as text in each scheme. */
export function accentsOf(colour: string): { light: string; dark: string } {
  return {
    light: legible(colour, 0, LIGHT_BACKGROUND, LIGHT_CONTRAST),
    dark: legible(colour, 1, DARK_BACKGROUND, DARK_CONTRAST),
  };
}

export function brandCss(colour: string): string {
  const { light, dark } = accentsOf(colour);
  return `:root{--accent:${light};--on-accent:#fff}\n` +
    `@media screen and (prefers-color-scheme:dark){:root{--accent:${dark};--on-accent:#151213}}\n`;
}

/** The WCAG contrast ratio, from 1 to 21. */
export function contrast(one: string, other: string): number {
  const [a, b] = [luminance(one) + 0.05, luminance(other) + 0.05];
  return Math.max(a / b, b / a);
}

function legible(colour: string, endLightness: number, background: string, least: number): string {
  const rgb = toRgb(colour);
  const lightness = lightnessOf(rgb);
  let candidate = colour;
  for (let step = 1; step <= STEPS && contrast(candidate, background) < least; step++) {
    candidate = toHex(withLightness(rgb, lightness + (endLightness - lightness) * step / STEPS));
  }
  return candidate;
}

function lightnessOf(rgb: Rgb): number {
  return (Math.max(...rgb) + Math.min(...rgb)) / 2;
}

/** Keeps the HSL hue and saturation. */
function withLightness(rgb: Rgb, lightness: number): Rgb {
  const room = (value: number): number => 1 - Math.abs(2 * value - 1);
  const before = lightnessOf(rgb);
  return rgb.map((channel) => lightness + (channel - before) * room(lightness) / (room(before) || 1));
}

function luminance(colour: string): number {
  const [red, green, blue] = toRgb(colour).map((channel) =>
    channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function toRgb(colour: string): Rgb {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);
}

function toHex(rgb: Rgb): string {
  return `#${rgb.map((channel) => Math.round(channel * 255).toString(16).padStart(2, "0")).join("")}`;
}
