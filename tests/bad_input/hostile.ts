import { hash } from "node:crypto";

/** The same seed gives the same choices. */
export function dice(seed: string) {
  let throws = 0;
  const below = (limit: number) => parseInt(hash("sha256", `${seed}/${throws++}`).slice(0, 8), 16) % limit;
  return { below, pick: <T>(list: readonly T[]) => list[below(list.length)] };
}

export type Dice = ReturnType<typeof dice>;

/** None is an address with a host, since a field may be one that the server goes on to call. */
export const TEXTS = [
  ...["", " ", "\0", "a\0b", "a\r\nb: c", "\x1b[0m", "\ud800", "\uffff", "\u202e", "İßﬃ", "🎭".repeat(150)],
  ...["x".repeat(201), "9".repeat(400), "\u0301".repeat(199), "ﷺ".repeat(200), "é".repeat(3000)],
  ...["__proto__", "constructor", "toString", "hasOwnProperty", "null", "undefined", "true", "on"],
  ...["0", "-1", "-0", "1", "0.5", "1,5", "1e3", "1e999", "NaN", "Infinity", "0x10", "١٢", "32768", "200000"],
  ...["999999999", "2147483647", "2147483648", "9007199254740993", "99999999999999999999", "1-1", "1.1"],
  ...["99999999999999999-999999999", "9999999.99", "0.000000001"],
  ...["'", '"', "\\", "%", "_", "$&", "(", "[", "a:* & !|", "{a,b}", "{", "{}", "[]", "<b>x</b>", "..", "/"],
  ...["0000-00-00", "0000-01-01", "2031-02-30", "2031-13", "9999-12-31", "1000-01-01T00:00", "24:00"],
  ...["2999-12-31T23:59", "2031-03-30T03:30", "2031-10-26T03:30", "2031-01-01T23:59:60", "+275760-09-13"],
  ...["2031-01-01T10:00+99:99", "UTC", "+02:00", "Etc/GMT+12", "us/pacific", "Factory", "XXX", "JPY", "KWD"],
  ...["00000000-0000-0000-0000-000000000000", "ffffffff-ffff-ffff-ffff-ffffffffffff"],
  ...["00000001-0000-4000-8000-000000000000", "7FFFFFFF-FFFF-4FFF-8FFF-FFFFFFFFFFFF"],
  ...["a@b", "\0@example.org", "\ud800@example.org", "e30.e30.e30", "bnVsbA.bnVsbA."],
];

/** As JSON text, since some cannot be written any other way. */
export const JSON_VALUES = [
  ...["null", "true", "false", "0", "-0", "-1", "1", "0.5", "1e-320", "200", "32768", "200000", "1000000000"],
  ...["2147483647", "2147483648", "9007199254740991", "1e21", "1e999", "[]", "{}", "[null]", "[[]]", "[1,1]"],
  ...['["\\u0000"]', '{"__proto__":{"x":1}}', '{"toString":1,"valueOf":1}', '{"length":1e9}'],
  `[${"1,".repeat(20_000)}1]`,
  "[".repeat(20_000) + "]".repeat(20_000),
];

const BROKEN_ESCAPES = ["%", "%zz", "%00", "%ff", "%c0%80", "%ed%a0%80", "%2f", "%2e%2e%2f", "%25%30%30"];

/** For a path, a query or a cookie. */
export function escaped({ below, pick }: Dice) {
  return below(5) === 0 ? pick(BROKEN_ESCAPES) : encodeURIComponent(pick(TEXTS).toWellFormed().slice(0, 400));
}

/** Whatever a header can carry. */
export function headerValue(dice: Dice) {
  return dice.below(2) ? escaped(dice) : dice.pick(TEXTS).replace(/[^ -~\x80-\xff]/g, "\xff");
}

const part = (head: string, value = "x") => `--b\r\n${head}\r\n\r\n${value}\r\n`;
const named = (rest: string) => part(`Content-Disposition: form-data; ${rest}`);
const MULTIPART = "multipart/form-data; boundary=b";
const FORM = "application/x-www-form-urlencoded";

export const BODIES: [type: string, body: string | Uint8Array<ArrayBuffer>][] = [
  ...[...JSON_VALUES, "", "{", '{"a":1,}', "\ufeff{}", '{"\\ud800":"\\u0000"}', '"x"']
    .map((body): [string, string] => ["application/json", body]),
  ["application/json; charset=utf-16", new Uint8Array([0xff, 0xfe, 0x7b, 0, 0x7d, 0])],
  [FORM, "=&=&&%=%&%00=%00&%ff=%ff"],
  [FORM, "__proto__=x&constructor=x&toString=x&intent=constructor"],
  [FORM, "intent=__proto__"],
  [FORM, "a=1&".repeat(15_000)],
  [FORM, new Uint8Array([0, 0xff, 0xc0, 0x3d, 0x80])],
  ["multipart/form-data", `${named('name="a"')}--b--`],
  [MULTIPART, named('name="a"').slice(0, -4)],
  [MULTIPART, `${part("X: y")}--b--`],
  [MULTIPART, `${named('filename="x"')}--b--`],
  [MULTIPART, `${named('name="__proto__"; filename="\0"')}--b--`],
  [MULTIPART, "--b\r\n".repeat(10_000)],
  [`multipart/form-data; boundary=${"b".repeat(5000)}`, "x"],
  ["", "x"],
  ["text/plain; charset=\xff", "a=b"],
  ["application/zip", new Uint8Array([0x50, 0x4b, 3, 4, 0xff, 0xff])],
  ["image/png", new Uint8Array([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10])],
];

export const HEADERS = [
  ...["accept", "accept-encoding", "accept-language", "authorization", "content-encoding", "cookie"],
  ...["idempotency-key", "if-none-match", "last-event-id", "origin", "queue-pass", "range", "referer"],
  ...["sec-fetch-site", "stripe-signature", "user-agent", "x-forwarded-for"],
];

export const COOKIES = ["basket", "exchange", "my_tickets", "pass", "presale", "queue", "usher_session"];

/** Parameters that pages read without a form that shows them. */
export const QUERY_NAMES = [
  ...["after", "basket", "book", "date", "day", "done", "event", "from", "id", "key", "next", "q", "replace"],
  ...["seats", "section", "sent", "since", "status", "ticket", "to", "v", "venue", "when", "__proto__"],
];
