import { Parser } from "htmlparser2";
import { newAddress } from "../support/client.ts";
import type { House } from "../support/house.ts";

/** A page as a browser without script has it. */
export interface Seen {
  status: number;
  path: string;
  headers: Headers;
  text: string;
  links: { name: string; href: string }[];
  /** Hidden fields and ticked choices. */
  fields: string[][];
  buttons: { name: string; field: string[][] }[];
}

/** A buyer's browser: it keeps cookies, follows redirects, and posts the form of a page that it has seen. */
export class Shopper {
  readonly #cookies = new Map<string, { value: string; path: string }>();
  readonly #from = newAddress();

  constructor(private readonly house: House) {}

  async open(path: string, body?: string[][]): Promise<Seen> {
    const cookie = [...this.#cookies].filter(([, cookie]) => path.startsWith(cookie.path))
      .map(([, { value }]) => value).join("; ");
    const options = { from: this.#from, headers: cookie ? { cookie } : undefined };
    const { status, headers, text } =
      await (body ? this.house.post(path, body, options) : this.house.request(path, options));
    for (const line of headers.getSetCookie()) {
      const [, value, name, path, age] = line.match(/^(([^=]+)=[^;]*); Path=([^;]+); Max-Age=(\d+)/)!;
      if (age === "0") this.#cookies.delete(name + path);
      else this.#cookies.set(name + path, { value, path });
    }
    const next = headers.get("location");
    if (next?.startsWith("/")) return await this.open(next.split("#")[0], status === 307 ? body : undefined);
    return { status, path: next ?? path, headers, ...read(text) };
  }

  reserve({ slug }: { slug: string }, seats: number[]) {
    return this.open(`/events/${slug}`, seats.map((id) => ["seat", String(id)]));
  }

  press(page: Seen, name: RegExp, typed: Record<string, string> = {}) {
    const button = page.buttons.find((button) => name.test(button.name));
    if (!button) throw new Error(`No button ${name} in: ${page.text}`);
    const kept = page.fields.filter(([name]) => !(name in typed));
    return this.open(page.path, [...kept, ...Object.entries(typed), ...button.field]);
  }

  follow(page: Seen, name: RegExp) {
    const link = page.links.find((link) => name.test(link.name));
    if (!link) throw new Error(`No link ${name} in: ${page.text}`);
    return this.open(link.href.split("#")[0]);
  }

  pay(page: Seen, typed: Record<string, string> = {}) {
    return this.press(page, /Order and pay|Get tickets/, { name: "Ada", email: "ada@example.org", ...typed });
  }
}

function read(html: string) {
  const page: Pick<Seen, "text" | "links" | "fields" | "buttons"> = {
    text: "",
    links: [],
    fields: [],
    buttons: [],
  };
  let control: { name: string } | undefined;
  new Parser({
    onopentag(tag, { name, value, href, type, checked, "aria-label": label }) {
      if (tag === "input" && (type === "hidden" || checked !== undefined)) page.fields.push([name, value]);
      if (tag === "a") page.links.push(control = { name: label ?? "", href } as Seen["links"][0]);
      if (tag === "button") {
        page.buttons.push(
          control = { name: label ?? "", field: name ? [[name, value]] : [] } as Seen["buttons"][0],
        );
      }
    },
    ontext(text) {
      page.text += text;
      if (control) control.name += text;
    },
    onclosetag(tag) {
      if (tag === "a" || tag === "button") control = undefined;
      if (/^(p|h\d|th|td|li|div)$/.test(tag)) page.text += " ";
    },
  }).end(html.match(/<main.*<\/main>/s)?.[0]);
  return { ...page, text: page.text.replace(/\s+/g, " ") };
}
