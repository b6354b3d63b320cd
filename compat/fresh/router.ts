import { TrieRouter } from "hono/router/trie-router";
import type { Match, Step } from "./context.ts";
import { page } from "./define.ts";
import { HttpError } from "./http_error.ts";
import type { Folder, Route, Site } from "./site.ts";
import type { HandlerFn, Middleware } from "./types.ts";

interface Chains<State> {
  pattern: string | null;
  byMethod: Map<string, Step<State>[]>;
  otherwise: Step<State>[];
}

interface Found<State> {
  chains: Chains<State>;
  params: Record<string, string>;
}

const RECENT_ADDRESSES = 256;

/** A path that URL parsing would leave as it is: no escapes, and no segment that starts with a dot. */
const PLAIN_PATH = /(?:\/[\w~-][\w.~-]*)*\/?(?=\?|$)/y;

/** Finds the chain of middleware and handler for a request. Every chain is put together in advance. */
export class Router<State> {
  readonly #literal = new Map<string, Chains<State>>();
  readonly #patterns = new TrieRouter<Chains<State>>();
  /** A crowd asks for the same few addresses, and finding one anew is a tenth of a quick answer's cost. */
  readonly #recent = new Map<string, { method: string; match: Match<State> }>();
  #knownOrigin = "http://localhost/";
  readonly #files: Site["files"];
  readonly #appSteps: Step<State>[];
  readonly #root: Folder;
  readonly #notFound: Chains<State>;
  readonly #malformed: Chains<State>;

  constructor(middleware: Middleware<State>[], { root, routes, files }: Site) {
    this.#files = files;
    this.#root = root;
    this.#appSteps = middleware.map((run) => ({ run, wrappers: root.wrappers }));
    this.#notFound = { pattern: null, byMethod: new Map(), otherwise: this.#refusal(404) };
    this.#malformed = { pattern: null, byMethod: new Map(), otherwise: this.#refusal(400) };
    for (const route of routes) this.#add(route);
  }

  /** Undefined if the address is not one of HTTP. */
  match(method: string, address: string): Match<State> | undefined {
    const recent = this.#recent.get(address);
    if (recent?.method === method) return recent.match;
    const path = this.#pathOf(address);
    if (path === undefined) return undefined;
    const { chains, params } = this.#find(path);
    const match = {
      route: chains.pattern,
      params: Object.freeze(params),
      steps: chains.byMethod.get(method) ?? chains.otherwise,
      file: this.#files.get(decodePath(path) ?? path),
      allow: chains.byMethod.has(method)
        ? undefined
        : [...chains.byMethod.keys()].sort().join(", ") || undefined,
    };
    if (this.#recent.size >= RECENT_ADDRESSES) this.#recent.clear();
    this.#recent.set(address, { method, match });
    return match;
  }

  /** Always equal to `ctx.url.pathname`, but spares most requests the cost of parsing a URL. */
  #pathOf(address: string): string | undefined {
    if (address.startsWith(this.#knownOrigin)) {
      PLAIN_PATH.lastIndex = this.#knownOrigin.length - 1;
      const plain = PLAIN_PATH.exec(address);
      if (plain) return plain[0];
    }
    const url = URL.parse(address);
    if (url?.protocol !== "http:" && url?.protocol !== "https:") return undefined;
    this.#knownOrigin = `${url.origin}/`;
    return url.pathname;
  }

  #find(path: string): Found<State> {
    const params: Record<string, string> = {};
    const literal = this.#literal.get(path);
    if (literal) return { chains: literal, params };
    const [found] = this.#patterns.match("ALL", path)[0];
    if (!found) return { chains: this.#notFound, params };
    for (const name in found[1]) {
      const value = decodePath(String(found[1][name]));
      if (value === undefined) return { chains: this.#malformed, params: {} };
      params[name] = value;
    }
    return { chains: found[0], params };
  }

  #add(route: Route): void {
    const { segments, handler, component, folders } = route;
    const chain = (handle: HandlerFn<unknown, State>): Step<State>[] =>
      this.#chain(folders, answerWith(handle, route));
    const pattern = `/${segments.join("/")}`;
    const byMethod = new Map<string, Step<State>[]>();
    if (typeof handler !== "function") {
      if (component) byMethod.set("GET", chain(() => page()));
      for (const [method, handle] of Object.entries(handler ?? {})) byMethod.set(method, chain(handle));
      const get = byMethod.get("GET");
      if (get && !byMethod.has("HEAD")) byMethod.set("HEAD", get);
    }
    const otherwise = typeof handler === "function" ? chain(handler) : this.#refusal(405);
    const chains = { pattern, byMethod, otherwise };
    if (!pattern.includes("/:")) return void this.#literal.set(pattern, chains);
    this.#patterns.add("ALL", pattern.replace(/\*$/, "{.*}"), chains);
    if (pattern.endsWith("*")) this.#patterns.add("ALL", `/${segments.slice(0, -1).join("/")}`, chains);
  }

  #refusal(status: number): Step<State>[] {
    return this.#chain([this.#root], () => Promise.reject(new HttpError(status)));
  }

  #chain(folders: Folder[], last: Step<State>["run"]): Step<State>[] {
    return [
      ...this.#appSteps,
      ...folders.flatMap(({ middleware, wrappers }) => middleware.map((run) => ({ run, wrappers }))),
      { run: last, wrappers: folders[folders.length - 1].wrappers },
    ];
  }
}

function answerWith<State>(handle: HandlerFn<unknown, State>, { component }: Route): Step<State>["run"] {
  return (ctx) =>
    Promise.resolve(handle(ctx)).then((answer) => {
      if (answer instanceof Response) return answer;
      if (!component) throw new Error(`${ctx.route} has no page, so its handler must return a Response.`);
      return ctx.renderPage(component, answer.data, answer);
    });
}

/** Undefined for a broken escape, and for NUL, which no name holds and databases refuse. */
function decodePath(text: string): string | undefined {
  if (!text.includes("%")) return text;
  if (text.includes("%00")) return undefined;
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
