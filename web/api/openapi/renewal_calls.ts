import { z } from "zod";
import { seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import { offerSchema } from "@/lib/pricing/offers.ts";
import { counterRenewalSchema, renewSchema } from "@/lib/renewals/answer.ts";
import { renewalQuery } from "@/lib/renewals/progress.ts";
import { renewalSchema } from "@/lib/renewals/start_renewal.ts";
import { staffOrderShape } from "../box_office.ts";
import { offerShape } from "../offers.ts";
import { renewalShape } from "../renewals.ts";
import { holdShape, orderShape } from "../shapes.ts";
import { BUYING_CALLS } from "./buying_calls.ts";
import { type Call, paged } from "./call.ts";

const MANAGER = { role: "manager", unconfined: true } as const;
const COUNTER = { role: "box_office", unconfined: true } as const;
const SEATS = {
  offered: z.int().describe("Seats"),
  unplaced: z.int().describe("Seats that cannot be offered"),
};
const refusalsAt = (route: string): Record<number, string> =>
  BUYING_CALLS.find((call) => call.route === route)!.refusals!;
const HOLDING = refusalsAt("POST /events/{slug}/holds");
const PAYING = refusalsAt("POST /holds/{id}/checkout");
const ENDED = { 410: "offer_ended hold_expired" };

export const RENEWAL_CALLS: Call[] = [{
  route: "POST /seasons/{slug}/renewals",
  id: "offerRenewals",
  summary:
    "Hold an earlier season's subscribers their seats, and mail them; a repeat offers only what is new",
  ...MANAGER,
  body: renewalSchema,
  answers: { 201: z.object(SEATS) },
  refusals: { 409: "not_on_sale" },
}, {
  route: "GET /seasons/{slug}/renewals",
  id: "listRenewals",
  summary: "See how renewal is going, subscriber by subscriber",
  ...COUNTER,
  query: renewalQuery,
  answers: { 200: paged(renewalShape).extend({ ...SEATS, byStatus: z.record(z.string(), z.int()) }) },
}, {
  route: "GET /renewals/{id}",
  id: "getRenewal",
  summary: "Read a subscriber's offer",
  answers: { 200: renewalShape },
}, {
  route: "DELETE /renewals/{id}",
  id: "declineRenewal",
  summary: "Decline it, which puts its seats on sale",
  answers: { 204: null },
  refusals: { 409: "already_ordered" },
}, {
  route: "POST /renewals/{id}/holds",
  id: "holdOtherSeats",
  summary: "Hold other seats; their own stay theirs until these are paid for",
  body: seatRequestSchema,
  answers: { 201: holdShape },
  refusals: { ...HOLDING, ...ENDED, 409: `already_ordered ${HOLDING[409]}` },
}, {
  route: "POST /renewals/{id}/checkout",
  id: "renew",
  summary: "Renew, by default with last season's buyer and concessions; a repeat gives 200",
  body: renewSchema,
  answers: { 201: orderShape, 200: orderShape },
  refusals: { ...PAYING, ...ENDED },
}, {
  route: "POST /renewals/{id}/sales",
  id: "renewAtCounter",
  summary: "Renew for a subscriber at the counter; a repeat gives 200",
  ...COUNTER,
  body: counterRenewalSchema,
  answers: { 201: staffOrderShape, 200: staffOrderShape },
  refusals: { ...PAYING, ...ENDED },
}];

export const OFFER_CALLS: Call[] = [{
  route: "POST /offers",
  id: "createOffer",
  summary: "Create a discount for several shows in one order",
  ...MANAGER,
  body: offerSchema,
  answers: { 201: offerShape },
}, {
  route: "GET /offers",
  id: "listOffers",
  summary: "List the offers",
  ...MANAGER,
  answers: { 200: paged(offerShape) },
}, {
  route: "PUT /offers/{id}",
  id: "changeOffer",
  summary: "Change or pause an offer; orders keep the terms that they were sold on",
  ...MANAGER,
  body: offerSchema,
  answers: { 200: offerShape },
  refusals: { 409: "stale_version" },
}, {
  route: "DELETE /offers/{id}",
  id: "deleteOffer",
  summary: "Delete an offer",
  ...MANAGER,
  answers: { 204: null },
}];
