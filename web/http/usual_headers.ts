import type { Config } from "@/lib/platform/config.ts";
import { securityHeaders } from "./security.ts";

type HeaderRecord = Record<string, string>;

/** What an answer carries unless it says otherwise. */
export class UsualHeaders {
  readonly json: HeaderRecord;
  readonly problem: HeaderRecord;

  constructor(private readonly list: [name: string, value: string][]) {
    this.json = Object.fromEntries([["content-type", "application/json"], ...list]);
    this.problem = Object.fromEntries([["content-type", "application/problem+json"], ...list]);
  }

  addTo({ headers }: Response): void {
    for (const [name, value] of this.list) if (!headers.has(name)) headers.set(name, value);
  }
}

export function usualHeaders(config: Config): Record<"page" | "apiRead" | "apiWrite", UsualHeaders> {
  const { page, api } = securityHeaders(config);
  return {
    page: new UsualHeaders([...page, ["cache-control", "no-store"]]),
    apiRead: new UsualHeaders([...api, ["cache-control", "no-store"]]),
    // no-transform keeps the server from compressing these small answers, which would cost more than making them.
    apiWrite: new UsualHeaders([...api, ["cache-control", "no-store, no-transform"]]),
  };
}
