import type { PrintJob, TicketSheet } from "@/lib/pdf/sheets.ts";

export const NAMES = {
  arabic: "ليلى بنت أحمد",
  vowelled: "مُحَمَّد عَبْدُ الله",
  persian: "علی‌رضا پژوهش‌گر ۱۴۰۳",
  urdu: "عائشہ ٹھاکر بڑے میاں",
  hebrew: "שָׂרָה כהן־לוי",
  mixed: "דוד (David) כהן 42 [VIP]",
  embedded: "Gala: أم كلثوم (1975) 🎉 مصر, live",
  devanagari: "श्रीमती प्रिया द्विवेदी शर्मा।",
  bengali: "শ্রীকৃষ্ণ চৌধুরী বন্দ্যোপাধ্যায়",
  gurmukhi: "ਹਰਪ੍ਰੀਤ ਸਿੰਘ ਢਿੱਲੋਂ",
  gujarati: "કૃષ્ણ ત્રિવેદી કીર્તિ",
  odia: "ଶ୍ରୀକାନ୍ତ ମହାପାତ୍ର ଚୌଧୁରୀ",
  tamil: "ஸ்ரீ கௌசல்யா கோவிந்தன்",
  telugu: "శ్రీలక్ష్మి కృష్ణమూర్తి",
  kannada: "ಶ್ರೀನಿವಾಸ ಕೃಷ್ಣಮೂರ್ತಿ",
  malayalam: "ഉണ്ണിക്കൃഷ്ണൻ ശ്രീദേവി കൊച്ചി",
  sinhala: "ශ්‍රියානි වික්‍රමසිංහ කෞශල්‍යා",
  thai: "สมชาย ใจดี น้ำผึ้ง ปั้นญี่ปุ่น",
  lao: "ສົມສັກ ນ້ຳທິບ ພົມມະຈັນ",
  khmer: "ស្រីពៅ ចន្ទ្រា សុខខឿន",
  myanmar: "ကျော်မြင့် သင်္ကြန် မန္တလေး",
  tibetan: "བསྟན་འཛིན་སྒྲོལ་མ།",
  thaana: "މުޙައްމަދު ނަޝީދު",
  ethiopic: "ኃይሌ ገብረሥላሴ",
  georgian: "ნინო ბერიძე ᲜᲘᲜᲝ",
  armenian: "Արամ Խաչատրյան և",
  vietnamese: "Nguyễn Thị Ánh Tuyết Hường Ặ",
  yoruba: "Ọlọ́run Adébáyọ̀ Әлия Ζωή",
  simplified: "王芳 刘晓东《骨》",
  traditional: "陳美麗 鄺嘉豐 𨋢",
  japanese: "𠮷田 髙﨑 濵さくら「骨」",
  korean: "김민준 똠방각하",
  emoji: "Ann 👩🏽‍🚀 👨‍👩‍👧‍👦 🏳️‍🌈 🇫🇮 1️⃣ ❤️ 👍🏿 ❤️‍🔥",
};

export const TICKET: TicketSheet = {
  title: "Winter Gala",
  artist: "The Harbour Orchestra",
  when: "Saturday, February 14, 2091 at 7:30 PM",
  venue: "Grand Hall",
  address: "1 Main Street, Helsinki",
  section: ["Section", "Stalls"],
  place: [["Row", "A"], ["Seat", "1"]],
  holder: ["Name", "Ada Lovelace"],
  facts: [["Price", "€25.00"], ["Order", "K7M2-QX9P"]],
  code: new Uint8Array(160).map((_, at) => at * at * 31 + at).toBase64({ alphabet: "base64url" }),
  caption: "Ticket 1 of 2",
  advice: "Show this code at the door, on paper or on your phone. It admits one person once.",
};

export function jobOf(
  tickets: TicketSheet[],
  name = "Harbour & Lantern",
  terms = "No latecomers.",
): PrintJob {
  const letterhead = { name, colour: "#14532d", logo: null, details: "", terms, termsHeading: "Terms" };
  return { title: "Tickets", language: "en", testBanner: null, letterhead, tickets };
}

/** A ticket that says `text` wherever people choose the words. */
export function jobSaying(text: string): PrintJob {
  const pair: [string, string] = [text, text];
  const lines = {
    title: text,
    artist: text,
    when: text,
    venue: text,
    address: text,
    caption: text,
    advice: text,
  };
  const pairs = { section: pair, place: [pair, pair], holder: pair, facts: [pair, pair] };
  return jobOf([{ ...TICKET, ...lines, ...pairs }], text, `${text}\n`.repeat(60));
}
