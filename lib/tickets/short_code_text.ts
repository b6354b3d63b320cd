// How a short code is written. Shared with the browser.

export const SHORT_CODE_LENGTH = 18;

const WHOLE = new RegExp(`^[1-9]\\d{${SHORT_CODE_LENGTH - 1}}$`);

/** In threes, for reading aloud and typing. */
export function spacedShortCode(code: string): string {
  return code.replace(/\d{3}(?=\d)/g, "$& ");
}

/** The digits, however they were spaced. Null if the text cannot be a short code. */
export function plainShortCode(text: string): string | null {
  const digits = text.normalize("NFKC").replace(/[\s.\p{Pd}\p{Cf}]/gu, "");
  return WHOLE.test(digits) ? digits : null;
}
