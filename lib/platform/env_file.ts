import { parseEnv } from "node:util";
import type { Environment } from "./config.ts";

/** The process's environment over the settings in `.env`, however an editor saved that file. */
export async function readEnvironment(path = ".env"): Promise<Environment> {
  const bytes = await Deno.readFile(path).catch((error: unknown) => {
    if (error instanceof Deno.errors.NotFound) return new Uint8Array();
    throw error;
  });
  const encoding = bytes[0] === 0xff || bytes[1] === 0
    ? "utf-16le"
    : bytes[0] === 0xfe || bytes[0] === 0
    ? "utf-16be"
    : "utf-8";
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`${path} is not Unicode text. Save it as UTF-8.`);
  }
  return { ...parseEnv(text.replace(/\r\n?/g, "\n")), ...Deno.env.toObject() };
}
