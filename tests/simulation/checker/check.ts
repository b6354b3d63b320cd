import { checkAcknowledged } from "./acknowledged.ts";
import type { History, Violation } from "./history.ts";
import { checkMail } from "./mail.ts";
import { checkMoney } from "./money.ts";
import { checkSeats } from "./seats.ts";

/** Judges a settled system. Nothing in this folder imports from outside it, or reads the database. */
export function check(history: History): Violation[] {
  return [checkSeats, checkAcknowledged, checkMoney, checkEndings, checkMail].flatMap((rules) => [
    ...rules(history),
  ]);
}

function* checkEndings({ closing }: History): Generator<Violation> {
  for (const { eventId, id } of closing.seats.filter((seat) => seat.status === "held")) {
    yield { invariant: 4, rule: "every hold ends", detail: `seat ${eventId}/${id}` };
  }
  for (const { reference } of closing.orders.filter((order) => order.status === "pending")) {
    yield { invariant: 4, rule: "every pending order ends", detail: reference };
  }
}
