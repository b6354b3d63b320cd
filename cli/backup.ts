export function run(_args: string[]): Promise<void> {
  return Promise.reject(new Error("Not built yet."));
}
