// What a payer gives their bank.
import { friendlyFormatIBAN } from "ibantools";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { type Document, numberText } from "./document.ts";
import type { SellerVersion } from "./versions.ts";

type Invoice = Pick<Document, "kind" | "testMode" | "number">;

const MAX_NAME_LENGTH = 70;
const MAX_EPC_CENTS = 99_999_999_999;
const MAX_EPC_BYTES = 331;

/** An ISO 11649 creditor reference, whose check digits let a bank catch a slip. `base` is letters and digits. */
export function creditorReference(base: string): string {
  const digits = [...`${base}RF00`].map((character) => parseInt(character, 36)).join("");
  return `RF${String(98n - BigInt(digits) % 97n).padStart(2, "0")}${base}`;
}

function referenceOf({ number, testMode }: Invoice): string | null {
  return number === null
    ? null
    : creditorReference(`${testMode ? "TEST" : ""}${String(number).padStart(6, "0")}`);
}

/** The account and the reference, or nothing if the seller has given no account. */
export function bankFacts(
  seller: SellerVersion,
  invoice: Invoice,
  orderReference: string,
): [Message, string][] {
  if (!seller.iban && !seller.bankDetails) return [];
  const reference = seller.iban && referenceOf(invoice)?.replace(/.{4}(?!$)/g, "$& ");
  const facts: [Message, string][] = [
    [msg("Pay to"), seller.accountHolder || seller.name],
    [msg("IBAN"), friendlyFormatIBAN(seller.iban) ?? ""],
    [msg("BIC"), seller.bic],
    [msg("Bank details"), seller.bankDetails],
    [msg("Payment reference"), reference || (numberText(invoice) ?? orderReference)],
  ];
  return facts.filter(([, value]) => value);
}

/** The text of an EPC QR code, which a banking app turns into a transfer. There is one only for euros. */
export function epcCode(
  seller: SellerVersion,
  invoice: Invoice,
  { currency, reference: orderReference }: { currency: string; reference: string },
  cents: number,
): string | null {
  if (!seller.iban || currency !== "EUR" || cents < 1 || cents > MAX_EPC_CENTS) return null;
  const name = [...seller.accountHolder || seller.name].slice(0, MAX_NAME_LENGTH).join("");
  const amount = `EUR${(cents / 100).toFixed(2)}`;
  const reference = referenceOf(invoice);
  const remittance = reference ? [reference] : ["", orderReference];
  const code = ["BCD", "002", "1", "SCT", seller.bic, name, seller.iban, amount, "", ...remittance].join(
    "\n",
  );
  return new TextEncoder().encode(code).length <= MAX_EPC_BYTES ? code : null;
}
