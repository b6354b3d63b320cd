/** Abstract artwork for the demo's events. */
const ARTWORKS = [symphony, jazz, ballet, rock, comedy, play, electronic, pop];
const CANVAS = { width: 1200, height: 800 };

/** A 1200 by 800 SVG. After the eighth, they come round again. */
export function poster(index: number): string {
  const art = ARTWORKS[index % ARTWORKS.length]();
  return tag(
    "svg",
    { xmlns: "http://www.w3.org/2000/svg", viewBox: "0 0 1200 800", ...CANVAS },
    art.join(""),
  );
}

function symphony(): string[] {
  const strings = times(46, (i) => {
    const d = `M-20 ${430 + i * 5}C${260 + i * 4} ${120 + i * 16} ${620 - i * 3} ${900 - i * 9} 1220 ${
      250 + i * 11
    }`;
    return line(d, "#f2cf87", i % 9 === 0 ? 3 : 1.3, 0.9 - i / 70);
  });
  return [
    backdrop("#0b1533", "#1f3a66"),
    gradient("sun", "#f7dc9c", "#c9772e"),
    disc(790, 320, 200, "url(#sun)"),
    strings,
  ];
}

function jazz(): string[] {
  const keys = times(9, (i) => {
    const top = 330 + 130 * Math.sin(i * 1.9);
    const fill = ["#f4e9d4", "#f4e9d4", "#1f8a8a", "#f4e9d4", "#eab23e"][i % 5];
    return tag("rect", { x: 70 + i * 74, y: top, width: 64, height: 800, rx: 6, fill }) +
      (i % 3 === 2
        ? ""
        : tag("rect", { x: 118 + i * 74, y: top + 190, width: 42, height: 600, fill: "#10222b" }));
  });
  return [
    backdrop("#10222b", "#10222b"),
    disc(830, 370, 300, "#dd5a2c"),
    times(9, (i) => ring(830, 370, 122 + i * 19, "#10222b", 2.5)),
    disc(830, 370, 88, "#eab23e"),
    disc(830, 370, 12, "#10222b"),
    tag("g", { transform: "rotate(-9 400 500)" }, keys),
  ];
}

function ballet(): string[] {
  const skirt = times(23, (i) =>
    tag("path", {
      d: "M0 0C110-90 330-80 470 0C330 46 110 56 0 0z",
      transform: `translate(620 500) rotate(${-196 + i * 8.6}) scale(${0.72 + 0.3 * Math.sin(i / 7)})`,
      fill: i % 4 === 1 ? "#b8456b" : "#fff",
      opacity: i % 4 === 1 ? 0.3 : 0.36,
    }));
  const ribbon = line("M90 690C380 800 760 690 620 500S520 150 800 170s260 190 330 120", "#7d2148", 5);
  return [backdrop("#f7d9cf", "#d98c9b"), skirt, ribbon, disc(620, 500, 16, "#7d2148")];
}

function rock(): string[] {
  const halftone = times(17 * 12, (i) => {
    const [column, row] = [i % 17, Math.floor(i / 17)];
    return disc(column * 74 + row % 2 * 37, row * 74, Math.max(0, column * 1.9 + row * 1.7 - 9), "#191416");
  });
  const bolt = "M640 40L330 450h210L440 770l430-470H640L790 40z";
  return [
    backdrop("#ee4a2b", "#d92f3a"),
    halftone,
    tag("path", { d: bolt, fill: "#191416", transform: "translate(24 18)" }),
    tag("path", { d: bolt, fill: "#fbeed2" }),
  ];
}

function comedy(): string[] {
  const rays = times(
    16,
    (i) =>
      tag("path", {
        d: "M0 0L900-88V88z",
        transform: `translate(600 350) rotate(${i * 22.5})`,
        fill: "#f5a623",
      }),
  );
  const head = tag("rect", { x: -62, y: -150, width: 124, height: 250, rx: 62, fill: "#fdf3dc" }) +
    times(5, (i) => line(`M-62 ${-92 + i * 28}h124`, "#21304f", 9)) +
    line("M-100 20v20a100 100 0 0 0 200 0V20", "#e4513a", 18);
  return [
    backdrop("#fbc93d", "#fbc93d"),
    rays,
    disc(600, 350, 250, "#21304f"),
    line("M582 480V820", "#e4513a", 20),
    tag("g", { transform: "translate(610 340) rotate(12)" }, head),
  ];
}

function play(): string[] {
  const arches = times(6, (i) => {
    const radius = 400 - i * 62;
    const fill = ["#1b4640", "#27605a", "#4a8571", "#a3ac78", "#e8c47c", "#fdf0cd"][i];
    return tag("path", { d: `M${600 - radius} 620V${400 + i * 4}a1 1 0 0 1 ${2 * radius} 0V620z`, fill });
  });
  return [
    backdrop("#0d2523", "#12332f"),
    arches,
    tag("path", { d: "M0 620h1200v180H0z", fill: "#091a19" }),
    tag("path", { d: "M510 620h180l260 180H250z", fill: "#e8c47c" }),
    disc(612, 478, 15, "#091a19"),
    tag("path", { d: "M598 498h28l16 122 70 180H590l-6-180z", fill: "#091a19" }),
  ];
}

function electronic(): string[] {
  const tunnel = times(30, (i) => {
    const half = 22 * 1.135 ** i;
    return tag("rect", {
      x: -half,
      y: -half,
      width: 2 * half,
      height: 2 * half,
      rx: half / 4,
      transform: `translate(600 400) rotate(${i * 7})`,
      fill: "none",
      stroke: `hsl(${170 + i * 5.5} 95% 62%)`,
      "stroke-width": 1.5 + i / 5,
    });
  });
  return [backdrop("#07061a", "#1a0b38"), tunnel];
}

function pop(): string[] {
  const beams = times(7, (i) =>
    tag("path", {
      d: "M0 0L-95-1000H95z",
      transform: `translate(${150 + i * 150} 820) rotate(${(i % 2 ? 1 : -1) * 17 + (i - 3) * 4})`,
      fill: "#fff",
      opacity: 0.15,
    }));
  const confetti = times(
    70,
    (i) =>
      disc(
        (i * i * 71 + i * 313) % 1200,
        (i * i * 37 + i * 97) % 640,
        3 + i % 5,
        ["#fff", "#ffe27a", "#7de8f0"][i % 3],
      ),
  );
  const crowd = times(27, (i) => disc(i * 47, 770 + 22 * Math.sin(i * 2.3), 38, "#220b45"));
  const star = "M600 150q34 196 230 230q-196 34-230 230q-34-196-230-230q196-34 230-230z";
  return [
    backdrop("#4a1bb0", "#ff5d8f"),
    gradient("star", "#fffbe6", "#ffd25e"),
    beams,
    confetti,
    tag("path", { d: star, fill: "url(#star)" }),
    crowd,
    tag("path", { d: "M0 775h1200v25H0z", fill: "#220b45" }),
  ];
}

function tag(name: string, attributes: Record<string, string | number>, children = ""): string {
  const written = Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : value}"`);
  return `<${name}${written.join("")}>${children}</${name}>`;
}

function times(count: number, draw: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => draw(index)).join("");
}

function gradient(id: string, top: string, bottom: string): string {
  const stops = tag("stop", { "stop-color": top }) + tag("stop", { offset: 1, "stop-color": bottom });
  return tag("linearGradient", { id, x2: 0, y2: 1 }, stops);
}

function backdrop(top: string, bottom: string): string {
  return gradient("backdrop", top, bottom) + tag("rect", { ...CANVAS, fill: "url(#backdrop)" });
}

function disc(cx: number, cy: number, r: number, fill: string): string {
  return tag("circle", { cx, cy, r, fill });
}

function ring(cx: number, cy: number, r: number, stroke: string, width: number): string {
  return tag("circle", { cx, cy, r, fill: "none", stroke, "stroke-width": width });
}

function line(d: string, stroke: string, width: number, opacity = 1): string {
  return tag("path", { d, fill: "none", stroke, "stroke-width": width, opacity });
}
