import assert from "node:assert/strict";
import { boundariesIn, periodsOver } from "@/lib/reports/periods.ts";

const timeZone = "Europe/Helsinki";

function over(first: string, last: string) {
  return periodsOver([{ timeZone, first: new Date(first), last: new Date(last) }]);
}

Deno.test("the longer the sale, the longer its periods", () => {
  const lasts = [
    "2025-01-01T13:00Z",
    "2025-01-02T13:00Z",
    "2025-02-01",
    "2025-12-01",
    "2028-01-01",
    "2040-01-01",
  ];
  assert.deepEqual(
    lasts.map((last) => over("2025-01-01T10:20Z", last)).map(({ step, starts }) => `${step} ${starts[0]}`),
    [
      "quarter hour 2025-01-01T12:15:00",
      "hour 2025-01-01T12:00:00",
      "day 2025-01-01T00:00:00",
      "week 2024-12-30T00:00:00",
      "month 2025-01-01T00:00:00",
      "year 2025-01-01T00:00:00",
    ],
  );
});

Deno.test("the hour that the clocks skip has no length", () => {
  const { starts } = over("2025-03-30T00:45Z", "2025-03-30T01:15Z");
  assert.deepEqual(
    boundariesIn(timeZone, starts).map((boundary) => boundary.slice(11, 16)),
    ["00:45", "01:00", "01:00", "01:00", "01:00", "01:00", "01:15"],
  );
});
