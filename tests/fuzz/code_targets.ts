import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createPrivateKey, createPublicKey } from "node:crypto";
import { verifyCode } from "@/browser/scanner/verify_code.ts";
import { barcodeSpellings } from "@/lib/door/barcodes/spellings.ts";
import { LAYOUTS } from "@/lib/door/keyboard/layouts.ts";
import { readingsOf } from "@/lib/door/keyboard/readings.ts";
import { readScan } from "@/lib/door/read_scan.ts";
import { derivedId } from "@/lib/platform/ids.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { PASS_EVENT, TicketCodes } from "@/lib/tickets/codes.ts";
import { plainShortCode, spacedShortCode } from "@/lib/tickets/short_code_text.ts";
import { SCANNER_LAYOUTS, typedFor } from "../door/keyboards.ts";
import type { Random } from "../simulation/random.ts";
import { mutateJson, mutateText, repeatedly } from "./mutate.ts";
import type { Target } from "./target.ts";

/** With a key and a secret that never change, so that a case can be replayed. */
export async function fixedCodes(platform: Platform): Promise<TicketCodes> {
  const der = Buffer.concat([Buffer.from("302e020100300506032b657004220420", "hex"), Buffer.alloc(32, 7)]);
  const key = createPrivateKey({ key: der, format: "der", type: "pkcs8" });
  const jwk = {
    ...createPublicKey(key).export({ format: "jwk" }),
    d: der.subarray(-32).toString("base64url"),
  };
  await platform.db.sql`
    insert into secrets (name, value)
    values ('ticket signing key', ${JSON.stringify(jwk)}), ('short code secret', 'fuzz')
    on conflict (name) do update set value = excluded.value`;
  return await TicketCodes.open(platform);
}

function throughKeyboard(random: Random, code: string): string {
  return typedFor(code, {
    scanner: random.percent(70) ? "American" : random.pick(SCANNER_LAYOUTS),
    computer: random.pick(Object.keys(LAYOUTS)),
    caps: random.pick([undefined, "inverting", "capitals", "shift lock"] as const),
  });
}

function mutateCode(random: Random, code: string): string {
  const parts = code.split(".");
  const at = random.between(0, code.length - 1);
  const inside = (index: number) => {
    const changed = mutateJson(random, JSON.parse(Buffer.from(parts[index], "base64url").toString()));
    return parts.with(index, Buffer.from(JSON.stringify(changed)).toString("base64url")).join(".");
  };
  const slip = () => code.slice(0, at) + random.pick([...code]) + code.slice(at + 1);
  return random.pick([slip, slip, slip, () => inside(random.between(0, 1)), () => code + code, () => code])();
}

export function codeTargets(codes: TicketCodes): Record<string, Target> {
  const idFor = (random: Random, eventId: number) => derivedId(eventId, random.between(0, 1e9));
  return {
    async codes(random, keep) {
      const eventId = random.pick([PASS_EVENT, 1, 42, 2 ** 31 - 1]);
      const claims = { jti: idFor(random, eventId), evt: eventId, test: random.percent(50) };
      const code = codes.sign({ id: claims.jti, eventId }, claims.test);
      const printed = mutateCode(random, code);
      const typed = random.percent(70) ? throughKeyboard(random, printed) : printed;
      const text = random.percent(25) ? repeatedly(random, typed, mutateText) : typed;
      keep(text);
      const online = await readScan(codes, text);
      if (online) assert.deepEqual(online, claims);
      else assert.notEqual(text, code);
      const offline = verifyCode(codes.jwks.keys, [text]);
      if (typeof offline !== "string") assert.deepEqual(offline.claims, claims);
      return online ? "read" : readingsOf(text).length > 0 ? "refused" : "stopped";
    },
    "short-codes"(random, keep) {
      const id = idFor(random, random.between(0, 5000));
      const code = codes.short.of(id);
      const spaced = spacedShortCode(code).replaceAll(" ", random.pick([" ", "-", ".", "", "\xa0"]));
      const text = random.pick([
        () => repeatedly(random, spaced, mutateText),
        () => spaced.replace(/\d/g, (digit) => random.percent(5) ? `${random.between(0, 9)}` : digit),
        () =>
          spaced.replace(
            /\d/g,
            (digit) => random.percent(50) ? "０１２３４５６７８９"[Number(digit)] : digit,
          ),
      ])();
      keep(text);
      // Whatever is no short code is tried as an imported barcode.
      if (random.percent(20)) barcodeSpellings(text);
      const digits = plainShortCode(text);
      if (!digits) return "stopped";
      const { eventRemainder, idDigits } = codes.short.locate(digits);
      assert.match(`${eventRemainder} ${idDigits}`, /^\d{1,4} [\da-f]{3}$/);
      if (digits !== code) return "refused";
      assert.equal(idDigits, id.slice(9, 12));
      return "read";
    },
  };
}
