// Browsers' own Ed25519 came only with iOS 17, and needs HTTPS.
import { ed25519 } from "@noble/curves/ed25519.js";
import type { DoorList } from "@/lib/door/door_list.ts";
import { fromBase64url, possibleCodes, spellings } from "@/lib/door/keyboard/possible_codes.ts";
import { readingsOf } from "@/lib/door/keyboard/readings.ts";
import type { TicketClaims } from "@/lib/tickets/codes.ts";

/** A guest waits while each is tried. */
const MAX_SIGNATURES = 256;

/**
 * The true code behind any of the texts that one scan gave. "unclear" if too much of it is lost, as in all
 * capitals, for anybody but the server to tell.
 */
export function verifyCode(
  keys: DoorList["keys"],
  texts: string[],
): { code: string; claims: TicketClaims } | "unclear" | "not_a_ticket" {
  const possible = texts.flatMap(readingsOf).flatMap((reading) =>
    keys.flatMap(({ kid, x }) =>
      possibleCodes(reading, kid!).map(({ signed, signature }) => ({
        signed,
        signatures: spellings(signature, MAX_SIGNATURES),
        publicKey: bytesOf(fromBase64url(x!)),
      }))
    )
  );
  const listed = possible.flatMap(({ signatures, ...rest }) => signatures ? [{ signatures, ...rest }] : []);
  for (
    const { signed, signatures, publicKey } of listed.sort((a, b) =>
      a.signatures.length - b.signatures.length
    )
  ) {
    const right = signatures.find((signature) =>
      !signature.includes(".") &&
      ed25519.verify(bytesOf(fromBase64url(signature)), bytesOf(signed), publicKey, { zip215: false })
    );
    if (right) return { code: `${signed}.${right}`, claims: JSON.parse(fromBase64url(signed.split(".")[1])) };
  }
  return listed.length === 0 && possible.length > 0 ? "unclear" : "not_a_ticket";
}

function bytesOf(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
