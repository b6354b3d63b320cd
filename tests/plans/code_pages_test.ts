import assert from "node:assert/strict";
import { encode } from "../tables/encode.ts";
import { attempt, planOf } from "./fixtures.ts";

const ENGLISH = "section,row,seat";
const saved = (codePage: string, header: string, name: string) =>
  encode(`${header}\n${name},1,1\n${name},1,2`, codePage);

Deno.test("a code page is told from the headings, or from words for the parts of a hall", () => {
  const files = [
    ["shift_jis", "ブロック,列,番号", "1階"],
    ["shift_jis", ENGLISH, "バルコニー"],
    ["euc-jp", "ブロック,列,番号", "中央"],
    ["gb18030", "区域,排,座位", "甲"],
    ["gb18030", ENGLISH, "一楼"],
    ["big5", "區域,排,座號", "二樓"],
    ["euc-kr", "구역,열,좌석", "가"],
    ["windows-1251", "Сектор,Ряд,Место", "Южная"],
    ["windows-1251", ENGLISH, "Партер"],
    ["windows-1251", ENGLISH, "Южная терраса"],
    ["gb18030", ENGLISH, "东厅主席台"],
    ["euc-kr", ENGLISH, "동쪽 대공연장"],
    ["shift_jis", ENGLISH, "東側の桟敷"],
    ["koi8-r", "Сектор,Ряд,Место", "Партер"],
    ["ibm866", "Сектор,Ряд,Место", "Партер"],
    ["windows-1250", "Sektor,Řada,Sedadlo", "Přízemí"],
    ["windows-1250", "Sektor,Rząd,Miejsce", "Loża"],
    ["iso-8859-2", "Sektor,Rząd,Miejsce", "Środek"],
    ["windows-1254", "Bölüm,Sıra,Koltuk", "Sağ"],
    ["windows-1256", "القسم,الصف,المقعد", "شرفة"],
    ["windows-1253", "Τομέας,Σειρά,Θέση", "Πλατεία"],
    ...[
      "Ylä",
      "Pääsali",
      "Première",
      "Côté jardin",
      "Bühne – Süd",
      "Øvre højre",
      "Balcón 1º",
      "Salões",
      "ÉTAGE",
    ]
      .map((name) => ["windows-1252", ENGLISH, name]),
  ];
  const wrong = files.filter(([codePage, header, name]) => {
    const { plan, doubts } = attempt(saved(codePage, header, name));
    return plan?.seats[0].section !== name || Object.keys(doubts).length > 0;
  });
  assert.deepEqual(wrong, []);
});

Deno.test("a name that could be in several code pages is asked about, and never garbled", async () => {
  const files = [
    ["windows-1251", "Южная"],
    ["gb18030", "东厅"],
    ["big5", "東廳"],
    ["euc-kr", "동관"],
    ["shift_jis", "東側"],
    ["windows-1250", "Skrzydło"],
    ["windows-1250", "Křídlo"],
    ["windows-1250", "Węzeł"],
    ["windows-1254", "Doğu"],
    ["windows-1253", "Ανατολική κερκίδα"],
    ["windows-1255", "גלריה מזרחית"],
    ["windows-1256", "الجناح الشرقي"],
    ["windows-874", "ชั้นบน"],
  ];
  for (const [encoding, name] of files) {
    const file = saved(encoding, ENGLISH, name);
    const { plan, doubts } = attempt(file);
    assert.ok(doubts.encoding || plan?.seats[0].section === name, `${name} became ${plan?.seats[0].section}`);
    assert.equal((await planOf(file, { encoding })).seats[0].section, name);
  }
});
