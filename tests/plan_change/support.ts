import type { Plan } from "@/lib/venues/plan.ts";
import { bodyOf } from "../support/client.ts";
import type { House } from "../support/house.ts";

export const FLOOR = {
  section: "Floor",
  category: "Floor",
  x: 0,
  y: 400,
  width: 100,
  height: 100,
  capacity: 6,
};

/** Edits the venue's plan through the API, as the editor would. */
export async function editPlan(house: House, venueId: number, change: (plan: Plan) => unknown) {
  const { version } = bodyOf(await house.staffApi("GET", `/venues/${venueId}`), 200);
  const plan = bodyOf(await house.staffApi("GET", `/venues/${venueId}/plan`), 200);
  change(plan);
  bodyOf(await house.staffApi("PUT", `/venues/${venueId}/plan?version=${version}`, plan), 200);
}

export function seatOf({ seats }: Plan, name: string) {
  return seats.find(({ row, number }) => row + number === name)!;
}

export function removeSeats(plan: Plan, ...names: string[]) {
  plan.seats = plan.seats.filter(({ row, number }) => !names.includes(row + number));
}

export async function preview(house: House, { slug }: { slug: string }) {
  return bodyOf(await house.staffApi("GET", `/events/${slug}/plan-change`), 200);
}

export function take(house: House, { slug }: { slug: string }, request: object = {}) {
  return house.staffApi("POST", `/events/${slug}/plan-change`, request);
}

/** Each place's id by its name, such as "A1", in the plan's order. */
export async function idsByName(house: House, { slug }: { slug: string }) {
  const { items } = bodyOf(await house.staffApi("GET", `/events/${slug}/seats?section=Stalls`), 200);
  return new Map<string, number>(
    items.map(({ id, row, number }: Record<string, never>) => [`${row}${number}`, id]),
  );
}
