import * as fc from "fast-check";
import assert from "node:assert/strict";
import { boundsOf, centreOf, distance, type Point } from "@/lib/venues/layout/geometry.ts";
import { type Plan, SEAT_PITCH } from "@/lib/venues/plan.ts";
import { assertNothingOverlaps, planOf, seatAt } from "./fixtures.ts";

function hall(...lines: string[]): Promise<Plan> {
  return planOf(["zone,row,start,end,capacity", ...lines].join("\n"));
}

function rows(section: string, count: number, seats: number, first = 1): string[] {
  return Array.from({ length: count }, (_, row) => `${section},${first + row},1,${seats},`);
}

function middleOf(plan: Plan, section: string): Point {
  return centreOf(boundsOf(plan.seats.filter((seat) => seat.section === section)));
}

function pitchesBetween(plan: Plan, a: string, b: string): number {
  return Math.round(distance(seatAt(plan, a), seatAt(plan, b)) / SEAT_PITCH * 10) / 10;
}

Deno.test("rows curve around a stage on top, in the order of their numbers", async () => {
  const plan = await hall("S,10,1,21,", "S,9,1,21,");
  const [end, middle, behind] = ["S/9/1", "S/9/11", "S/10/11"].map((label) => seatAt(plan, label));
  assert.ok(plan.stage.y + plan.stage.height < end.y && end.y < middle.y && middle.y < behind.y);
  assert.equal(Math.round(middle.x), Math.round(centreOf(plan.stage).x));
  assert.equal(pitchesBetween(plan, "S/9/1", "S/9/2"), 1);
});

const NAMES = {
  English: ["Balcony", "Rear stalls", "Front stalls right", "Front stalls left", "Box left"],
  Finnish: ["Parveke", "Takapermanto", "Etupermanto oikea", "Etupermanto vasen", "Aitio vasen"],
  Swedish: ["Balkong", "Bakre parkett", "Främre parkett höger", "Främre parkett vänster", "Loge vänster"],
  German: ["1. Rang", "Parkett hinten", "Parkett vorne rechts", "Parkett vorne links", "Seitenloge links"],
  French: ["Balcon", "Orchestre arrière", "Orchestre avant droite", "Orchestre avant gauche", "Loge gauche"],
  Spanish: [
    "Anfiteatro",
    "Platea trasera",
    "Platea delantera derecha",
    "Platea delantera izquierda",
    "Palco izq.",
  ],
};

for (const [language, names] of Object.entries(NAMES)) {
  Deno.test(`${language} section names say where the sections go`, async () => {
    const plan = await hall(...names.flatMap((name) => rows(name, 3, 8)));
    const [balcony, rear, right, left, box] = names.map((name) => middleOf(plan, name));
    assert.ok(left.y < rear.y && rear.y < balcony.y);
    assert.ok(box.x < left.x && left.x < rear.x && rear.x < right.x);
    assert.equal(left.y, right.y);
  });
}

Deno.test("rows A4 and B4 are one physical row, and numbers run on across the hall", async () => {
  const plan = await hall("Left,A4,11,15,", "Left,B4,16,20,", "Right,A4,6,10,", "Right,B4,1,5,");
  const fromTheRight = plan.seats.toSorted((a, b) => b.x - a.x);
  assert.deepEqual(
    fromTheRight.map((seat) => Number(seat.number)),
    Array.from({ length: 20 }, (_, n) => n + 1),
  );
  assert.equal(seatAt(plan, "Left/B4/20").y, seatAt(plan, "Right/B4/1").y);
  assert.ok(pitchesBetween(plan, "Left/A4/15", "Left/B4/16") > 2);
});

Deno.test("missing numbers leave a gap, but a row of odd numbers has none", async () => {
  const plan = await hall("S,1,1,4,", "S,1,8,12,", "S,2,1,1,", "S,2,3,3,", "S,2,5,5,");
  assert.equal(pitchesBetween(plan, "S/1/4", "S/1/8"), 4);
  assert.equal(pitchesBetween(plan, "S/2/3", "S/2/5"), 1);
});

Deno.test("sections without hints stand side by side, unless their row numbers run on", async () => {
  const plan = await hall(...rows("Green", 5, 8, 6), ...rows("Red", 5, 8), ...rows("Blue", 5, 8));
  const [red, blue, green] = ["Red", "Blue", "Green"].map((name) => middleOf(plan, name));
  assert.ok(red.y === blue.y && red.x < blue.x && green.y > red.y);
});

Deno.test("standing areas go before the seats, unless their names put them behind", async () => {
  const plan = await hall("Gallery,,,,40", "Floor,,,,900", "Golden circle,,,,300", ...rows("Stalls", 3, 12));
  const fromTheStage = plan.standing.toSorted((a, b) => a.y - b.y);
  assert.deepEqual(fromTheStage.map((area) => area.section), ["Golden circle", "Floor", "Gallery"]);
  assert.deepEqual(fromTheStage.map((area) => area.y < middleOf(plan, "Stalls").y), [true, true, false]);
});

Deno.test("a stadium of row ranges comes out as a compact bowl", async () => {
  const sections = Array.from({ length: 60 }, (_, index) => rows(`S${index}`, 15, 20));
  const plan = await hall("Pitch,,,,3000", ...sections.flat());
  const { width, height } = boundsOf(plan.seats);
  assert.ok(width / height > 0.7 && width / height < 1.6);
  assert.ok(width * height < plan.seats.length * SEAT_PITCH ** 2 * 5);
  assertNothingOverlaps(plan);
});

Deno.test("no mix of sections makes places overlap", async () => {
  const section = fc.record({
    name: fc.constantFrom("Stalls", "Rear stalls", "Balcony", "Box", "Side", "Block", "Upper tier"),
    side: fc.constantFrom("", "left", "right", "centre", "centre left"),
    firstRow: fc.constantFrom(1, 1, 3, 9),
    rows: fc.array(
      fc.tuple(fc.subarray(["A", "B", "C"], { minLength: 1 }), fc.integer({ min: 1, max: 14 })),
      {
        minLength: 1,
        maxLength: 6,
      },
    ),
  });
  const sections = fc.oneof(
    fc.array(section, { maxLength: 9 }),
    fc.array(section, { minLength: 49, maxLength: 55 }),
  );
  await fc.assert(
    fc.asyncProperty(sections, fc.integer({ min: 1, max: 3_000 }), async (sections, standing) => {
      const lines = sections.flatMap(({ name, side, firstRow, rows }, index) =>
        rows.flatMap(([parts, seats], row) =>
          parts.map((part) => `${name} ${side} #${index},${part}${firstRow + row},${index},${index + seats},`)
        )
      );
      assertNothingOverlaps(await hall(`Floor,,,,${standing}`, ...lines));
    }),
    { seed: 1, numRuns: 60 },
  );
});
