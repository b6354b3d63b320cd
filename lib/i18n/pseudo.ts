import { type CompiledMessage, compileMessage } from "@lingui/message-utils/compileMessage";

/** English in disguise: whatever still reads as plain English in it did not come from the catalogue. */
export const PSEUDO_LANGUAGE = "en-XA";
/** Greek has no Latin letters, so a month, a weekday or an "and" in English stands out too. */
export const PSEUDO_LOCALE = "el";

const PLAIN = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const ACCENTED = "àƀçðéƒĝĥîĵķļɱñöþǫŕšţûṽŵẋýžÀƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ";

export function compilePseudo(id: string): CompiledMessage {
  return ["⟦", ...compileMessage(id, accent), "⟧"];
}

export function accent(text: string): string {
  return text.replace(
    /<\/?\w+>|[a-z]/gi,
    (found) => found.length > 1 ? found : ACCENTED[PLAIN.indexOf(found)],
  );
}
