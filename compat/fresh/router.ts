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

const RECENT_PATHS = 256;

/** Finds the chain of middleware and handler for a request. Every chain is put together in advance. */
export class Router<State> {
  readonly #literal = new Map<string, Chains<State>>();
  readonly #patterns = new TrieRouter<Chains<State>>();
  /** A crowd asks for the same few paths, and walking the trie is a tenth of a quick answer's cost. */
  readonly #recent = new Map<string, Found<State>>();
  readonly #appSteps: Step<State>[];
  readonly #root: Folder;
  readonly #notFound: Chains<State>;
  readonly #malformed: Chains<State>;

  constructor(middleware: Middleware<State>[], { root, routes }: Site) {
    this.#root = root;
    this.#appSteps = middleware.map((run) => ({ run, wrappers: root.wrappers }));
    this.#notFound = { pattern: null, byMethod: new Map(), otherwise: this.#refusal(404) };
    this.#malformed = { pattern: null, byMethod: new Map(), otherwise: this.#refusal(400) };
    for (const route of routes) this.#add(route);
  }

  match(method: string, path: string): Match<State> {
    const { chains, params } = this.#recent.get(path) ?? this.#remember(path, this.#find(path));
    return { route: chains.pattern, params, steps: chains.byMethod.get(method) ?? chains.otherwise };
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

  #remember(path: string, found: Found<State>): Found<State> {
    if (this.#recent.size >= RECENT_PATHS) this.#recent.clear();
    Object.freeze(found.params);
    this.#recent.set(path, found);
    return found;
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
  return async (ctx) => {
    const answer = await handle(ctx);
    if (answer instanceof Response) return answer;
    if (!component) throw new Error(`${ctx.route} has no page, so its handler must return a Response.`);
    return ctx.renderPage(component, answer.data, answer);
  };
}

/** Undefined for a broken escape, and for NUL, which no name holds and databases refuse. */
export function decodePath(text: string): string | undefined {
  if (!text.includes("%")) return text;
  if (text.includes("%00")) return undefined;
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
