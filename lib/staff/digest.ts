import { hash } from "node:crypto";

/** How a random secret is stored. It has too many bits to guess, so it needs no salt and no slow hash. */
export function digest(secret: string): string {
  return hash("sha256", secret);
}
