import { MAX_FILE_BYTES } from "@/lib/tables/limits.ts";

const ANSWER = { type: "string", multiple: true } as const;

/** The answers to a reader's questions, as `parseArgs` takes options. */
export function answerOptions<Option extends string>(
  options: Record<Option, string>,
): Record<Option, typeof ANSWER> {
  return Object.fromEntries(Object.keys(options).map((name) => [name, ANSWER])) as Record<
    Option,
    typeof ANSWER
  >;
}

/** As a shell takes it. A value that starts with a dash must be joined to its option. */
export function spell(name: string, value: string): string {
  const word = /^[\w,.=-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
  return `--${name}${value.startsWith("-") ? "=" : " "}${word}`;
}

export function showProgress(text: string): void {
  if (Deno.stderr.isTerminal()) Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${text}`));
}

export async function readInputFile(path: string, kind = "table"): Promise<Uint8Array> {
  const file = await Deno.stat(path).catch(() => null);
  if (!file) throw new Error(`There is no file ${path}.`);
  if (file.isDirectory) throw new Error(`${path} is a folder, not a ${kind} file.`);
  if (file.size > MAX_FILE_BYTES) throw new Error(`${path} is larger than 64 MB, the limit for a ${kind}.`);
  return await Deno.readFile(path);
}
