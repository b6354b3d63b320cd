/** No more exact than an estimate deserves. */
export function roughly(seconds: number): string {
  if (seconds < 60) return "less than a minute";
  const minutes = Math.round(seconds / 60);
  if (minutes === 1) return "about a minute";
  if (minutes >= 90) return `about ${Math.round(minutes / 30) / 2} hours`;
  return `about ${minutes <= 15 ? minutes : 5 * Math.round(minutes / 5)} minutes`;
}
