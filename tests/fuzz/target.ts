import type { Random } from "../simulation/random.ts";

/** How far an input came: refused by the first check of its format, refused later, or taken. */
export type Outcome = "stopped" | "refused" | "read";

/** Makes one input and gives it to a reader. It throws if the reader does anything but read it soundly or refuse it. */
export type Target = (
  random: Random,
  keep: (input: Uint8Array | string) => void,
) => Outcome | Promise<Outcome>;
