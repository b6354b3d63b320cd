/** Without capitals or accents. */
export function foldName(name: string): string {
  return name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

export function namesStage(label: string): boolean {
  return /^(main |the )?(stage|screen|lava|nayttamo|estradi|scen|scene|buhne|buehne|podium|escenario)$/
    .test(foldName(label.slice(0, 40)).trim());
}
