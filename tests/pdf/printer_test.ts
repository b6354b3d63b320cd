import assert from "node:assert/strict";
import { MAX_WAITING_PDFS, Printer } from "@/lib/pdf/printer.ts";
import { createLog } from "@/lib/platform/log.ts";

const letterhead = { name: "", colour: "#000000", logo: null, details: "", terms: "", termsHeading: "" };
const BLANK = { title: "", language: "en", testBanner: null, letterhead, tickets: [] };

function openPrinter(threads: number, growAfterMs?: number) {
  const printer = new Printer(createLog("error"), threads, growAfterMs);
  return Object.assign(printer, { [Symbol.dispose]: () => printer.close() });
}

Deno.test("a download goes before a backlog of mail, which neither is refused nor has it refused", async () => {
  using printer = openPrinter(1);
  const done: string[] = [];
  const purposes = [...Array<"mail">(2 * MAX_WAITING_PDFS).fill("mail"), "download" as const];
  await Promise.all(purposes.map((purpose) => printer.print(BLANK, purpose).then(() => done.push(purpose))));
  assert.equal(done.indexOf("download"), 1);
});

Deno.test("threads start only for a line that stands, and no more than fit", async () => {
  const threadsFor = async (count: number, growAfterMs: number) => {
    using printer = openPrinter(2, growAfterMs);
    await Promise.all(Array.from({ length: count }, () => printer.print(BLANK, "mail")));
    return printer.threads;
  };
  assert.deepEqual([await threadsFor(0, 0), await threadsFor(9, 600_000), await threadsFor(9, 0)], [0, 1, 2]);
});

Deno.test("closing answers every PDF that is waiting", async () => {
  using printer = openPrinter(1);
  const prints = Promise.allSettled([1, 2, 3].map(() => printer.print(BLANK, "mail")));
  printer.close();
  assert.deepEqual((await prints).map(({ status }) => status), Array(3).fill("rejected"));
});
