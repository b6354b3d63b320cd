import type { Ctx } from "./define.ts";

export function readCookie(request: Request, name: string): string | undefined {
  const header = request.headers.get("cookie");
  if (!header?.includes(name)) return undefined;
  for (const pair of header.split(";")) {
    const [key, value] = pair.trim().split("=", 2);
    if (key === name) return value;
  }
}

export interface Cookie {
  name: string;
  /** Only characters that are safe in a cookie, such as base64url. */
  value: string;
  path: string;
  /** 0 deletes it. */
  maxAgeSeconds: number;
}

export function setCookie(
  ctx: Ctx,
  response: Response,
  { name, value, path, maxAgeSeconds }: Cookie,
): Response {
  const secure = ctx.state.services.config.BASE_URL.startsWith("https:") ? "; Secure" : "";
  const attributes = `Path=${path}; Max-Age=${maxAgeSeconds}; HttpOnly; SameSite=Lax${secure}`;
  response.headers.append("set-cookie", `${name}=${value}; ${attributes}`);
  return response;
}
