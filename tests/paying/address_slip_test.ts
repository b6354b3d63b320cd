import assert from "node:assert/strict";
import { likelyAddress } from "@/lib/orders/address_slip.ts";

Deno.test("a slip in a common domain is mended", () => {
  const slips = {
    "gmail.com": ["gmial.com", "gmai.com", "gmaill.com", "gnail.com", "gmail.co", "GMIAL.con"],
    "hotmail.co.uk": ["hotmial.co.uk"],
    "example.com": ["example.con"],
  };
  for (const [meant, typed] of Object.entries(slips)) {
    for (const domain of typed) assert.equal(likelyAddress(`Ada@${domain}`), `Ada@${meant}`);
  }
});

Deno.test("a real domain is left alone, however like a common one", () => {
  const real =
    "gmail.com GMail.com mail.com ymail.com email.com hotmail.fi hotmail.be yahoo.dk gmx.de example.co";
  for (const domain of real.split(" ")) assert.equal(likelyAddress(`ada@${domain}`), undefined, domain);
  for (const text of ["", "ada", "ada@", "a@b@gmial.com"]) assert.equal(likelyAddress(text), undefined);
});
