import { bodyOf } from "../support/client.ts";
import type { House } from "../support/house.ts";

/** A test card in euros. */
export async function issue(house: House, amount: number, fields: object = {}) {
  return bodyOf(
    await house.staffApi("POST", "/gift-cards", { amount, currency: "EUR", testMode: true, ...fields }),
    201,
  );
}

/** As staff see it, whatever has become of it. */
export async function balanceOf(house: House, { id }: { id: number }) {
  return bodyOf(await house.staffApi("GET", `/gift-cards/${id}`), 200).balance;
}

export async function cardsOf(house: House, { id }: { id: string }) {
  return bodyOf(await house.api("GET", `/orders/${id}/gift-cards`), 200).items;
}

export async function putOnSale(house: House, onSale = true) {
  const settings = { onSale, testMode: true, currency: "EUR", amounts: [2500, 5000] };
  bodyOf(await house.staffApi("PUT", "/gift-cards/settings", settings), 200);
}
