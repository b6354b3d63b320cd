import { signatureOf, type TicketClaims, type TicketCodes } from "@/lib/tickets/codes.ts";
import { fits, possibleCodes } from "./keyboard/possible_codes.ts";
import { readingsOf } from "./keyboard/readings.ts";

/**
 * The claims of the code that was scanned, whatever a keyboard made of it. The text must fit the true signature
 * in every character. Where its case is lost, that leaves a forger more than 400 bits to guess.
 */
export async function readScan(codes: TicketCodes, text: string): Promise<TicketClaims | null> {
  const claims = await codes.verify(text);
  if (claims) return claims;
  for (const reading of readingsOf(text)) {
    for (const key of codes.trustedKeys) {
      for (const { signed, signature } of possibleCodes(reading, key.kid)) {
        const right = signatureOf(signed, key);
        if (fits(signature, right)) return await codes.verify(`${signed}.${right}`);
      }
    }
  }
  return null;
}
