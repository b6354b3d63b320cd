/**
 * A PostgreSQL array as text, to pass with a cast. On the hot path it is several times quicker than the
 * driver's own. Not for text with control characters, which JSON escapes in another way.
 */
export function arrayLiteral(values: (string | number | null)[]): string {
  return `{${JSON.stringify(values).slice(1, -1)}}`;
}
