import { foldName, keyOf, keysOf } from "@/lib/tables/vocabulary.ts";

/** What a section's name says about its place, in English, Finnish, Swedish, German, French or Spanish. */
export interface Hints {
  /** -1 left and 1 right, as the audience sees it; half of that for "centre left"; otherwise 0. */
  side: number;
  /** 0 stalls, 1 circle, 2 balcony, 3 gallery; a little more or less for "upper" and "lower". */
  level?: number;
  /** A storey, or the hundreds of an arena's section number. */
  floor?: number;
  /** -1 front, 1 rear, otherwise 0. */
  depth: number;
  /** A box, or seats along a side wall. */
  isWing: boolean;
}

// Finnish, Swedish and German join words together, so many of these match inside a word.
const LEFT = /\b(left|lh?s?$|west|vasen|vas\b|vasem|vanster|vanstra|link(s|e)|gauche|izq)/;
const RIGHT = /\b(right|rh?s?$|east|oikea|oik\b|hoger|hogra|recht(s|e)|droite?\b|derech|dcha)/;
const CENTRE = /\b(cent(re|er|ral|ro)|middle|mid\b|keski|kesk\b|mitt|milieu)/;
const FRONT = /\b(front|pit\b|golden circle|etu|fram|vorn|vorder|avant|devant|delanter)/;
const REAR = /\b(rear|back|taka|bak|hint|arriere|fond|traser|posterior)/;
const WING =
  /\b(box|boxes|side|slips?|wing|palcos?|baignoires?|later(al|aux)\w*|cote|sivu\w*|sido\w*|seiten?\w*)\b|aitio|loge[nr]?\b/;
const STALLS =
  /stalls|orchest|permanto|parkett|parterre|platea|patio|butacas|golden circle|^(main|(main )?floor)$/;
const GALLERY = /galler|galeri|paradis|paraiso|\bgods\b/;
const CIRCLE = /circle|mezzanin|corbeille|entresuelo|\btier\b/;
const BALCONY = /balcon|balkon|parv(i|ek)|rang\b|\brad(en)?\b|empore|laktare|anfiteatro|amphith/;
const UPPER = /\b(upper|yla|ovre|ober|haut|superieur|superior|alt[oa]\b)/;
const LOWER = /\b(lower|ala|nedre|unter|bas\b|inferieur|inferior|baj[oa]\b)/;

const STOREY = "krs|kerros|floor|level|tier|vaning|plan|stock|og|etage|niveau|piso|planta|nivel";
const FLOOR = new RegExp(
  `\\b(\\d)(?:\\.|:[ae]|st|nd|rd|th|er|ere|e|eme|o|a)? ?(?:${STOREY}|balcon|balkon|circle|rang|rad|parv)` +
    `|\\b(?:${STOREY}) ?(\\d)\\b|(?<!\\d)(\\d)\\d\\d(?!\\d)`,
);
const ORDINALS = [
  /\b(first|ensimmainen|forsta|erster?|premiere?|primer[oa]?)\b/,
  /\b(second|toinen|andra|zweiter?|deuxieme|segund[oa])\b/,
  /\b(third|kolmas|tredje|dritter?|troisieme|tercer[oa]?)\b/,
];

const STAGES = keysOf(
  "stage main_stage the_stage screen lava näyttämö estradi scen scene bühne leinwand podium escenario pantalla " +
    "palcoscenico toneel scena jeviště színpad écran σκηνή сцена экран sahne panggung layar مسرح منصة 舞台 舞臺 银幕 " +
    "屏幕 ステージ スクリーン 무대 스크린",
);
const PLAYING_AREAS =
  /court|pitch|field|rink|\b(ring|ice|arena|track|pool|catwalk|feld|terrain|piste|pista|campo|cancha|veld|kentta)\b|spielfeld|kaukalo|manege/;
const FIXTURES = keysOf(
  "aisle gangway walkway corridor exit entrance door doors stairs steps pillar column wall front back rear gang " +
    "mittelgang eingang ausgang allée couloir entrée sortie pasillo entrada salida corridoio gangpad käytävä gång " +
    "проход вход выход koridor lorong ممر 过道 走道 通路 入口 出口 통로",
);

export function namesStage(label: string): boolean {
  return STAGES.has(keyOf(label.slice(0, 60)));
}

/** A court, a rink or the like. */
export function namesPlayingArea(label: string): boolean {
  return PLAYING_AREAS.test(foldName(label.slice(0, 60))) && !/food|side/i.test(label);
}

/** An aisle, a door or the like. */
export function namesFixture(label: string): boolean {
  return FIXTURES.has(keyOf(label.slice(0, 60)));
}

/** "Stalls" or "Upper circle", and not the title of a whole plan. */
export function namesPartOfHall(name: string): boolean {
  return name.split(" ").length <= 3 && !/plan|\d{4}/i.test(name) && levelOf(foldName(name)) !== undefined;
}

export function sideOf(name: string): number {
  // The L of "Block L" is a letter in a series, not a side.
  const text = foldName(name).replaceAll("_", " ").replace(
    /^(\S*(block|section|sector|zone|box)\s+)?\w$/,
    "",
  );
  const side = Number(RIGHT.test(text)) - Number(LEFT.test(text));
  return CENTRE.test(text) ? side / 2 : side;
}

export function readHints(name: string): Hints {
  const text = foldName(name).replaceAll("_", " ");
  const digit = FLOOR.exec(text)?.slice(1).find(Boolean);
  return {
    side: sideOf(name),
    level: levelOf(text),
    floor: digit ? Number(digit) : ORDINALS.findIndex((ordinal) => ordinal.test(text)) + 1 || undefined,
    depth: Number(REAR.test(text)) - Number(FRONT.test(text)),
    isWing: WING.test(text),
  };
}

function levelOf(text: string): number | undefined {
  if (STALLS.test(text)) return 0;
  const step = (Number(UPPER.test(text)) - Number(LOWER.test(text))) / 3;
  if (GALLERY.test(text)) return 3 + step;
  if (BALCONY.test(text)) return 2 + step;
  return CIRCLE.test(text) || step !== 0 ? 1 + step : undefined;
}
