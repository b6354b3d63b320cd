import { z } from "zod";
import { listQuery } from "@/lib/door/lists/parties.ts";
import { appealSchema } from "@/lib/extras/donation_appeal.ts";
import { addOnChangeSchema, addOnSchema } from "@/lib/extras/edit_add_ons.ts";
import { addOnCountsShape, addOnShape, appealShape } from "../extra_shapes.ts";
import { partyShape } from "../list_shapes.ts";
import { type Call, paged } from "./call.ts";

function editingCalls(
  path: string,
  name: string,
  what: string,
  who: Pick<Call, "role" | "unconfined">,
): Call[] {
  return [{
    route: `POST ${path}`,
    id: `create${name}`,
    summary: `Offer an add-on ${what}`,
    ...who,
    body: addOnSchema,
    answers: { 201: addOnShape },
    refusals: { 409: "name_taken" },
  }, {
    route: `PATCH ${path}/{addOnId}`,
    id: `change${name}`,
    summary: `Change an add-on ${what}, or take it off sale`,
    ...who,
    body: addOnChangeSchema,
    answers: { 200: addOnShape },
    refusals: { 409: "name_taken stale_version" },
  }, {
    route: `DELETE ${path}/{addOnId}`,
    id: `delete${name}`,
    summary: `Delete an add-on ${what} that no real order has`,
    ...who,
    answers: { 204: null },
    refusals: { 409: "has_orders" },
  }];
}

export const EXTRA_CALLS: Call[] = [
  {
    route: "GET /events/{slug}/add-ons",
    id: "listAddOns",
    summary: "List what an event offers. Managers also see what is off sale",
    answers: { 200: paged(addOnShape.extend({ left: z.int().nullable().describe("Null for no limit") })) },
  },
  ...editingCalls("/events/{slug}/add-ons", "AddOn", "for an event", { role: "manager" }),
  {
    route: "GET /shows/{id}/add-ons",
    id: "listShowAddOns",
    summary: "List the add-ons for every date of a show",
    role: "manager",
    unconfined: true,
    answers: { 200: paged(addOnShape) },
  },
  ...editingCalls("/shows/{id}/add-ons", "ShowAddOn", "for a show", { role: "manager", unconfined: true }),
  {
    route: "GET /events/{slug}/lists/add-ons",
    id: "listAddOnBuyers",
    summary: "List who has add-ons for the night, with totals",
    role: "door",
    query: listQuery,
    answers: { 200: paged(partyShape).extend({ totals: addOnCountsShape }) },
  },
  {
    route: "GET /donation-appeal",
    id: "getDonationAppeal",
    summary: "Read how the checkout asks for a donation",
    answers: { 200: appealShape },
  },
  {
    route: "PUT /donation-appeal",
    id: "setDonationAppeal",
    summary: "Set how the checkout asks for a donation",
    role: "owner",
    body: appealSchema,
    answers: { 200: appealShape },
    refusals: { 409: "stale_version" },
  },
];
