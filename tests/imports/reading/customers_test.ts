import assert from "node:assert/strict";
import { readCustomers } from "@/lib/imports/reading/read_customers.ts";
import type { Answers } from "@/lib/tables/question.ts";
import { attempt } from "./read.ts";

function read(file: string, answers: Answers = {}) {
  const result = attempt(file, answers, (bytes, reading) => readCustomers(bytes, "Europe/Berlin", reading));
  return { ...result, consents: result.records.map(({ consent }) => consent?.answer) };
}

Deno.test("a customer is read with their address, and with when and where they agreed", () => {
  const { records, asked } = read(
    "Customer ID,First Name,Last Name,Email Address,Mobile,Address 1,Town,Postcode,Access needs,Accepts Marketing,Opt-in date,Source\n" +
      "7,Ada,Byron,ADA@example.org,07700 900123,1 High St,Bath,BA1 1AA,Aisle,TRUE,2029-07-14 10:30,Foyer",
  );
  assert.deepEqual([asked, records], [[], [{
    name: "Ada Byron",
    email: "ada@example.org",
    phone: "07700 900123",
    organisation: "",
    address: "1 High St\nBath\nBA1 1AA",
    note: "",
    accessNeeds: "Aisle",
    consent: { answer: "agreed", at: new Date("2029-07-14T08:30Z"), source: "Foyer", wording: undefined },
  }]]);
});

Deno.test("only a plain yes is consent, and an unsubscription outweighs it", () => {
  const lines = ["ja,", "no,", ",", "yes,x", "unsubscribed,", "pending,", "2029-07-14,no"].map((cells) =>
    `a@example.org,${cells}`
  );
  const { consents, asked } = read(["Email,Newsletter,Do not email", ...lines].join("\n"));
  assert.deepEqual([asked, consents], [[], [
    "agreed",
    "declined",
    undefined,
    "withdrawn",
    "withdrawn",
    "declined",
    "agreed",
  ]]);
  assert.deepEqual(read("Email,Status\na@example.org,active").consents, [undefined]);
  assert.deepEqual(read("Email,Status\na@example.org,subscribed").consents, ["agreed"]);
});

Deno.test("consent is asked about where a word, a heading or a date leaves a doubt", () => {
  const maybe = "Email,Newsletter\na@example.org,post only";
  assert.deepEqual(read(maybe).asked, ["consent:post only"]);
  assert.deepEqual(read(maybe, { "consent:post only": "declined" }).asked, []);
  assert.deepEqual(read("Name,Email,Happy to get our emails?\nAda,a@example.org,yes").asked, ["columns"]);
  assert.deepEqual(read("Email,Consent,Consent date\na@example.org,yes,03/04/2029").asked, ["dates"]);
});
