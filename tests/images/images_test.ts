import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import sharp from "sharp";
import { count, openOffice, png } from "@/tests/manage/support.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { openHouse } from "@/tests/support/house.ts";
import { setBrand } from "@/tests/support/outbox.ts";
import { readPdf } from "@/tests/support/read_pdf.ts";
import { bytesOf, halves, look, photo, SECRET } from "./photos.ts";

const UPRIGHT = { colours: ["red", "blue"], hasNotes: false };

Deno.test("pictures", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const event = await house.addEvent();
  const put = (body: BodyInit) =>
    house.request(`/api/v1/events/${event.slug}/image`, { method: "PUT", token: house.token, body });
  const upload = async (body: BodyInit): Promise<string> => bodyOf(await put(body), 200).imageUrl;
  const served = async (path: string) => {
    const { bytes, headers } = await house.request(path);
    const picture = await look(bytes);
    assert.equal(headers.get("content-type"), `image/${picture.format}`);
    return picture;
  };
  const storeAsReleased = async (bytes: Uint8Array) => {
    const [{ id }] = await house
      .sql`insert into images (content_type, bytes) values ('image/jpeg', ${bytes}) returning id`;
    return `/images/${id}`;
  };

  await t.step("a phone's photo of over 6 MB is turned upright, stripped and served in sizes", async () => {
    const bytes = Buffer.concat([await photo("jpeg", 3000), Buffer.alloc(6 * 2 ** 20)]);
    assert.equal((await look(bytes)).hasNotes, true);
    const path = await upload(bytes);
    assert.deepEqual(await served(path), { format: "jpeg", width: 1600, height: 2400, ...UPRIGHT });
    for (const [asked, width] of [[1, 400], [400, 400], [401, 800], [1200, 1200], [1600, 1600]]) {
      const expected = { format: "webp", width, height: 1.5 * width, ...UPRIGHT };
      assert.deepEqual(await served(`${path}?width=${asked}`), expected);
    }
    for (const asked of ["9999", "print"]) assert.equal((await served(`${path}?width=${asked}`)).width, 1600);
  });

  await t.step("PNG and WebP are treated alike, and nothing is enlarged", async () => {
    for (const format of ["png", "webp"] as const) {
      const path = await upload(await photo(format));
      assert.deepEqual(await served(path), { format, width: 600, height: 900, ...UPRIGHT });
      assert.equal((await served(`${path}?width=1600`)).width, 600);
    }
    assert.equal(await count(house, "image_sizes"), 4);
  });

  await t.step(
    "a printer's CMYK, 16 bits, a palette, interlacing and a thin strip are all read",
    async () => {
      const small = () => halves(60, 40);
      const kinds = [
        small().toColourspace("cmyk").jpeg(),
        small().toColourspace("rgb16").png(),
        small().png({ palette: true, progressive: true }),
        small().jpeg({ progressive: true }),
      ];
      for (const kind of kinds) {
        assert.deepEqual((await served(await upload(await bytesOf(kind)))).colours, [
          "blue",
          "red",
        ]);
      }
      assert.equal((await served(await upload(await bytesOf(halves(9000, 1).png())))).width, 1600);
    },
  );

  await t.step("50 megapixels are taken; more are refused from the header, by name", async () => {
    assert.equal((await served(await upload(png(7071)))).width, 1600);
    const answer = await put(png(20_000, 1));
    assertRefused(answer, 422, "invalid_image");
    assert.match(answer.text, /20000 by 20000 pixels.*limit of 50 megapixels/);
  });

  await t.step("HEIC is refused with what to do, and so is a file that was cut short", async () => {
    for (const brands of ["heic\0\0\0\0mif1heic", "mif1\0\0\0\0mif1heix"]) {
      const answer = await put(`\0\0\0\x18ftyp${brands}`);
      assertRefused(answer, 422, "invalid_image");
      assert.match(answer.text, /HEIC.*Export it as JPEG/);
    }
    for (const format of ["jpeg", "png", "webp"] as const) {
      const whole = await bytesOf(halves(900, 600).toFormat(format));
      for (const share of [0.01, 0.5, 0.9]) {
        assertRefused(await put(whole.slice(0, share * whole.length)), 422, "invalid_image");
      }
    }
  });

  await t.step(
    "a picture that was stored as it came keeps its address, and loses its position for good",
    async () => {
      const path = await storeAsReleased(await photo());
      const [whole, ...sizes] = await Promise.all(
        ["", "?width=400", "?width=800"].map((size) => served(path + size)),
      );
      assert.deepEqual(whole, { format: "jpeg", width: 600, height: 900, ...UPRIGHT });
      assert.deepEqual(sizes.map(({ width, hasNotes }) => [width, hasNotes]), [[400, false], [600, false]]);
      assert.equal(
        (await house.sql`select from images where position(${Buffer.from(SECRET)}::bytea in bytes) > 0`)
          .count,
        0,
      );
    },
  );

  await t.step("a damaged one is shown as far as it can be read, and never as it is", async () => {
    const bytes = await photo();
    assert.equal((await served(await storeAsReleased(bytes.slice(0, -500)))).hasNotes, false);
    assert.equal((await house.request(await storeAsReleased(bytes.slice(0, 400)))).status, 404);
  });

  await t.step("a logo stays clear for pages and mail, and is small and on white for PDFs", async () => {
    const clear = sharp({ create: { width: 3000, height: 1000, channels: 4, background: "#0000" } }).webp();
    const logo = new File([await bytesOf(clear)], "logo.webp");
    const office = await openOffice(house);
    const saved = await office.post("/admin/settings", {
      name: "Hall",
      colour: "#005a9c",
      version: "0",
      logo,
    });
    assert.equal(saved.status, 303);
    const [{ logoId, bytes }] = await house
      .sql`select logo_id, bytes from brand join image_sizes on image_id = logo_id`;
    const { format, width, hasAlpha } = await sharp((await house.request(`/images/${logoId}`)).bytes)
      .metadata();
    assert.deepEqual([format, width, hasAlpha], ["png", 900, true]);
    assert.deepEqual((await sharp(bytes).stats()).channels.map(({ min }) => min), [255, 255, 255]);
  });

  await t.step("a logo that was stored as it came does not take its position into a PDF", async () => {
    await setBrand(house, await photo());
    const { bytes } = await house.request(`/orders/${(await house.buy(event, [1])).id}/tickets.pdf`);
    assert.ok(readPdf(bytes)[0].hasImage && !Buffer.from(bytes).includes(SECRET));
  });
});
