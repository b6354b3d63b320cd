import { offerSchema } from "@/lib/translations/offer_languages.ts";
import { translatingSchema } from "@/lib/translations/translations.ts";
import { languagesShape, translationsShape } from "../translations.ts";
import type { Call } from "./call.ts";

export const LANGUAGE_CALLS: Call[] = [{
  route: "GET /languages",
  id: "getLanguages",
  summary: "The languages that buyers are offered",
  answers: { 200: languagesShape },
}, {
  route: "PUT /languages",
  id: "offerLanguages",
  summary: "Choose the languages to offer",
  role: "owner",
  unconfined: true,
  body: offerSchema,
  answers: { 200: languagesShape },
}, {
  route: "GET /translations",
  id: "listTranslations",
  summary: "The terms and the other texts of no one show, with their translations",
  role: "owner",
  unconfined: true,
  answers: { 200: translationsShape },
}, {
  route: "PATCH /translations",
  id: "translate",
  summary: "Give some of those texts in one language",
  role: "owner",
  unconfined: true,
  body: translatingSchema,
  answers: { 200: translationsShape },
  refusals: { 422: "text_changed" },
}, {
  route: "GET /shows/{id}/translations",
  id: "listShowTranslations",
  summary: "The texts of a show and its dates, with their translations",
  role: "manager",
  unconfined: true,
  answers: { 200: translationsShape },
}, {
  route: "PATCH /shows/{id}/translations",
  id: "translateShow",
  summary: "Give some of a show's texts in one language",
  role: "manager",
  unconfined: true,
  body: translatingSchema,
  answers: { 200: translationsShape },
  refusals: { 422: "text_changed" },
}];
