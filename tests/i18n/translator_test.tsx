import assert from "node:assert/strict";
import { renderToString } from "preact-render-to-string";
import { z } from "zod";
import { Rich } from "@/components/i18n/Rich.tsx";
import { Words } from "@/components/i18n/words.tsx";
import { english as t } from "@/lib/i18n/english.ts";
import { list, msg, sentences, verbatim } from "@/lib/i18n/message.ts";
import { issueMessage } from "@/lib/platform/input.ts";

Deno.test("plurals, ordinals and selects choose as ICU says", () => {
  const guests =
    "{n, plural, offset:1 =0 {Nobody} =1 {{who}} one {{who} and # guest} other {{who} and # guests}}";
  assert.deepEqual(
    [0, 1, 2, 1235].map((n) => t(guests, { n, who: "Ada" })),
    ["Nobody", "Ada", "Ada and 1 guest", "Ada and 1,234 guests"],
  );
  const place = "{n, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}";
  assert.deepEqual([1, 12, 23, 302].map((n) => t(place, { n })), ["1st", "12th", "23rd", "302nd"]);
  const kind = "{n, plural, other {{kind, select, seat {# seats} other {# places}}}}";
  assert.deepEqual(
    ["seat", "standing", "constructor", "offset"].map((value) => t(kind, { n: 2, kind: value })),
    ["2 seats", "2 places", "2 places", "2 places"],
  );
  assert.equal(
    t("In {year}, {n, number} came. It's '{'so'}'.", { year: 2031, n: 2031 }),
    "In 2031, 2,031 came. It's {so}.",
  );
});

Deno.test("English lists read as Intl writes them", () => {
  const types = { and: "conjunction", or: "disjunction", comma: "unit" } as const;
  for (const joint of ["and", "or", "comma"] as const) {
    const intl = new Intl.ListFormat("en-GB", {
      type: types[joint],
      style: joint === "comma" ? "short" : "long",
    });
    for (const items of ["", "A", "AB", "ABCD"].map((letters) => [...letters])) {
      assert.equal(t.show(list(items, joint)), intl.format(items));
    }
  }
  assert.equal(t(sentences(msg("One."), false, msg("Two."))), "One. Two.");
});

Deno.test("users' text is never read as a message or as markup", () => {
  const name = "{name} # \\x41 '' $& </b><b>\uE0010\uE002";
  assert.equal(t("{n, plural, other {# for {name}}}", { n: 2, name }), `2 for ${name}`);
  assert.equal(t(verbatim(name)), name);
  const html = renderToString(
    <Words.Provider value={t}>
      <Rich text={msg("For <b>{name}</b>.", { name: "</b><b>x" })} tags={{ b: (text) => <b>{text}</b> }} />
    </Words.Provider>,
  );
  assert.equal(html, "For <b>&lt;/b>&lt;b>x</b>.");
});

Deno.test("zod's own complaints are messages, in zod's own English", () => {
  const cases: [z.ZodType, unknown][] = [
    [z.string(), undefined],
    [z.number(), Infinity],
    [z.int(), 1.5],
    [z.literal("a"), 1],
    [z.enum(["a", "b"]), 1],
    ...[z.string(), z.array(z.any())].flatMap((schema) =>
      [schema.max(1), schema.min(3), schema.length(1), schema.length(3)]
        .map((sized): [z.ZodType, unknown] => [sized, schema.type === "string" ? "ab" : [1, 2]])
    ),
    [z.number().positive(), 0],
    [z.number().max(1000), 1001],
    [z.number().multipleOf(5), 1],
    [z.string().regex(/^a{2}$/), ""],
    ...[z.url(), z.uuid(), z.guid(), z.iso.date(), z.iso.datetime()].map((
      each,
    ): [z.ZodType, unknown] => [each, ""]),
    [z.strictObject({}), { a: 1 }],
    [z.strictObject({}), { a: 1, b: 2 }],
    [z.record(z.string().min(2), z.any()), { a: 1 }],
    [z.discriminatedUnion("kind", [z.object({ kind: z.literal("a") })]), {}],
    [z.union([z.string(), z.number()]), null],
    [z.any().refine(() => false), 1],
  ];
  for (const [schema, input] of cases) {
    const message = issueMessage(schema.safeParse(input).error!.issues[0]);
    assert.notEqual(message.id, verbatim("").id);
    assert.equal(
      t(message),
      schema.safeParse(input, { error: z.locales.en().localeError }).error!.issues[0].message,
    );
  }
});
