import { type CompiledMessage, compileMessage } from "@lingui/message-utils/compileMessage";
import { withoutSense } from "./message.ts";

/** English in disguise: whatever still reads as plain English in it did not come from the catalogue. */
export const PSEUDO_LANGUAGE = "en-XA";
/** English written from the right, for trying the layout. */
export const MIRRORED_LANGUAGE = "ar-XB";

export const PSEUDO_LANGUAGES = new Map([
  // Greek has no Latin letters, so a month, a weekday or an "and" in English stands out too.
  [PSEUDO_LANGUAGE, { locale: "el", compile: compilePseudo }],
  [MIRRORED_LANGUAGE, { locale: "ar", compile: compileMirrored }],
]);

const PLAIN = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const ACCENTED = "àƀçðéƒĝĥîĵķļɱñöþǫŕšţûṽŵẋýžÀƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ";

function compileMirrored(id: string): CompiledMessage {
  const mirror = (found: string): string => found[0] === "<" ? found : `\u200F\u202E${found}\u202C\u200F`;
  return compileMessage(withoutSense(id), (text) => text.replace(/<\/?\w+>|[a-z]+/gi, mirror));
}

function compilePseudo(id: string): CompiledMessage {
  return ["⟦", ...compileMessage(withoutSense(id), accent), "⟧"];
}

export function accent(text: string): string {
  return text.replace(
    /<\/?\w+>|[a-z]/gi,
    (found) => found.length > 1 ? found : ACCENTED[PLAIN.indexOf(found)],
  );
}
