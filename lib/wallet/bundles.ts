/** Apple's limit for one .pkpasses file. */
export const PASSES_A_BUNDLE = 10;

/** The first and the last ticket of each file that so many need, counted from 1. */
export function bundlesOf(count: number): { first: number; last: number }[] {
  return Array.from({ length: Math.ceil(count / PASSES_A_BUNDLE) }, (_, index) => ({
    first: index * PASSES_A_BUNDLE + 1,
    last: Math.min(count, (index + 1) * PASSES_A_BUNDLE),
  }));
}
