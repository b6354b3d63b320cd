import assert from "node:assert/strict";
import * as fc from "fast-check";
import { type AddressObject, simpleParser } from "mailparser";
import { type Draft, pack } from "@/lib/mail/mime.ts";

const DRAFT: Draft = {
  messageId: "<1@example.org>",
  from: { name: 'Þeatre "Ö", Ltd', address: "tickets@example.org" },
  to: "ada@example.org",
  subject: "Żółć 王芳 ".repeat(20).trim(),
  text: "Hello",
  html: "<p>Hello</p>",
  files: [],
};

const pieces = fc.constantFrom(
  "=",
  " ",
  "\t",
  "\n",
  ".",
  "\n.\n",
  "é",
  "王",
  "🎭",
  "\n--=_mixed--\n",
  "x".repeat(70),
);
const texts = fc.array(fc.oneof(pieces, fc.string()), { maxLength: 40 }).map((all) => `a${all.join("")}z`);

Deno.test("another parser reads back any text and any file, from short lines of ASCII", () =>
  fc.assert(
    fc.asyncProperty(texts, fc.uint8Array({ minLength: 1, maxLength: 400 }), async (text, content) => {
      const file = {
        filename: "tickets-K7M.pdf",
        contentType: "application/pdf",
        bytes: new Uint8Array(content),
      };
      const { bytes } = pack({ ...DRAFT, text, html: text, files: [file] });
      for (const line of bytes.toString("latin1").split("\r\n")) {
        assert.match(line, /^([\t -~]{0,77}[!-~])?$/);
      }
      const mail = await simpleParser(bytes);
      assert.deepEqual([mail.text, mail.html, mail.subject], [text, text, DRAFT.subject]);
      assert.deepEqual(mail.from!.value, [DRAFT.from]);
      assert.deepEqual(
        mail.attachments.map(({ filename, contentType, content }) => ({
          filename,
          contentType,
          bytes: new Uint8Array(content),
        })),
        [file],
      );
    }),
  ));

Deno.test("a mail without files is only its two texts, and has the headers that every mail needs", async () => {
  const mail = await simpleParser(pack(DRAFT).bytes);
  assert.equal((mail.headers.get("content-type") as { value: string }).value, "multipart/alternative");
  assert.deepEqual(
    mail.headerLines.map(({ key }) => key).sort(),
    ["auto-submitted", "content-type", "date", "from", "message-id", "mime-version", "subject", "to"],
  );
});

Deno.test("addresses keep their letters, and a domain goes as DNS has it", async () => {
  const from = "Box Office <tickets@example.org>";
  assert.deepEqual(pack({ ...DRAFT, from, to: "ada@bühne.example" }).envelope, {
    from: "tickets@example.org",
    to: ["ada@xn--bhne-0ra.example"],
  });
  const mail = await simpleParser(pack({ ...DRAFT, to: "jörg@example.org" }).bytes);
  assert.equal((mail.to as AddressObject).text, "jörg@example.org");
});
