import type { ComponentChild, JSX } from "preact";

/** Up to a space, a quotation mark, anything invisible, or the punctuation of Chinese or Japanese. */
const ADDRESS = /(?<![\w@./-])(?:https?:\/\/|www\.)[^\s\p{C}\p{Pi}\p{Pf}<>"\u3001-\u301f\uff01-\uff65]+/giu;
/** These go on with no space after an address. */
const UNSPACED_TEXT = /(?<=[a-z\d])[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}].*/iu;
const CLOSING = /[.,:;!?'*…،؛؟।)\]}]/;

/** Plain text whose web addresses are links. Each link shows its own address, so none can pose as another. */
export function LinkedText({ text }: { text: string }): JSX.Element {
  const parts: ComponentChild[] = [];
  let done = 0;
  for (const { 0: found, index } of text.matchAll(ADDRESS)) {
    const address = withoutPunctuation(found.replace(UNSPACED_TEXT, ""));
    const url = URL.parse(/^www\./i.test(address) ? `https://${address}` : address);
    // In https://bank.example@other.example, what looks like the site is a user's name.
    if (!url || url.username || url.password) continue;
    parts.push(
      text.slice(done, index),
      <a key={index} href={url.href} rel="noopener noreferrer">{address}</a>,
    );
    done = index + address.length;
  }
  return <>{parts}{text.slice(done)}</>;
}

/** What ends the sentence is not part of the address, but a bracket that the address opened is. */
function withoutPunctuation(found: string): string {
  let end = found.length;
  while (CLOSING.test(found[end - 1])) end--;
  const address = found.slice(0, end);
  return found[end] === ")" && /\([^()]*$/.test(address) ? `${address})` : address;
}
