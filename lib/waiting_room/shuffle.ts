import { createHash } from "node:crypto";

const ROUNDS = 96;

/**
 * Where `index` lands when 0 to `size - 1` are shuffled by a secret seed. This is the swap-or-not shuffle:
 * each round pairs the positions off and tosses a coin for each pair, so one can be followed without the rest.
 */
export function shuffled(index: number, size: number, seed: string): number {
  const keys = createHash("shake256", { outputLength: ROUNDS * 8 }).update(seed).digest();
  let position = index;
  for (let round = 0; round < ROUNDS; round++) {
    const partner = (keys.readUInt32LE(round * 8) + size - position) % size;
    if (coin(Math.max(position, partner) ^ keys.readUInt32LE(round * 8 + 4))) position = partner;
  }
  return position;
}

function coin(value: number): boolean {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  return Math.imul(once ^ (once >>> 13), 0xc2b2ae35) < 0;
}
