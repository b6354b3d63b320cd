import assert from "node:assert/strict";
import { bodyOf } from "@/tests/support/client.ts";
import type { House } from "@/tests/support/house.ts";
import { readPdf } from "@/tests/support/read_pdf.ts";

export const IBAN = "FI2112345600000785";
export const SCHOOL = {
  organisation: "Harbour School",
  address: "2 Quay Road\n00100 Helsinki",
  taxNumber: "FI999",
};
export const DUE_ON = `${new Date().getFullYear() + 1}-06-15`;

export interface Listed {
  kind: string;
  number: string | null;
  reason: string | null;
  bills: boolean;
  reference: string;
  total: number;
  tax: number;
}

export async function staffCall(house: House, method: string, path: string, body?: object) {
  const answer = await house.staffApi(method, path, body);
  assert.ok(answer.status < 300, answer.text);
  return answer.status === 204 ? undefined : bodyOf(answer, answer.status);
}

export function bookOnInvoice(
  house: House,
  { slug }: { slug: string },
  seats: number[],
  fields: object = {},
) {
  const booking = { seats, payment: "invoice", dueOn: DUE_ON, billing: SCHOOL, name: "Tess Teacher" };
  return staffCall(house, "POST", `/events/${slug}/sales`, {
    ...booking,
    email: "tess@example.org",
    ...fields,
  });
}

export async function documentsOf(house: House, { id }: { id: string }): Promise<Listed[]> {
  return (await staffCall(house, "GET", `/orders/${id}/documents`)).items;
}

export async function pagesOf(house: House, { id }: { id: string }, file: string) {
  const answer = await house.request(`/orders/${id}/${file}.pdf`);
  assert.equal(answer.status, 200, answer.text);
  return readPdf(answer.bytes);
}

export async function textsOf(house: House, order: { id: string }, file: string) {
  return (await pagesOf(house, order, file)).map(({ text }) => text.replace(/\s+/g, " "));
}
