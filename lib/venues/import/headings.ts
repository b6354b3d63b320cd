import { Vocabulary } from "@/lib/tables/vocabulary.ts";
import type { Column } from "./columns.ts";

export const SURE: Record<Column, string> = {
  section:
    "section zone block area sector section_name zone_name block_name area_name sec sect lohko alue katsomo " +
    "katsomon_osa sektion område bereich sektor secteur bloc sección zona settore sezione blocco vak blok sectie " +
    "setor secção seção bloco bloque seksjon felt afsnit svæði strefa sekcja sekce oddíl szektor " +
    "secțiune sectiune τομέας τμήμα ζώνη אזור сектор зона секция секція блок bölüm bölge bagian seksi " +
    "قسم منطقة قطاع 区域 區域 区 區 分区 分區 看台 ブロック エリア セクション 区画 구역 블록 블럭 섹션",
  level:
    "level floor tier storey stand tribune tribüne ebene etage stockwerk niveau nivel planta piso piano ordine " +
    "verdieping kerros våning etasje piętro poziom patro emelet ярус этаж трибуна kat lantai طابق 楼层 樓層 层 階 " +
    "フロア 층",
  row:
    "row row_name row_number row_no row_label rivi rad reihe rang rangée fila rij fileira række rekke röð rząd řada " +
    "rada sor rând red rida rinda eilė σειρά שורה ряд номер_ряда номер_ряду №_ряда ред sıra baris barisan deret صف 排 行 列 排号 排號 열 줄 행",
  first_row:
    "first_row from_row row_from start_row row_start reihe_von von_reihe erste_reihe fila_desde rij_van",
  last_row: "last_row to_row row_to end_row row_end reihe_bis bis_reihe letzte_reihe fila_hasta rij_tot",
  row_count:
    "rows number_of_rows row_count num_rows no_of_rows total_rows reihen anzahl_reihen rangs rangées filas " +
    "rijen rivit rivejä rader rækker rzędy řady ряды рядов sıralar jumlah_baris صفوف 排数 排數 行数 列数",
  seat:
    "seat seat_number seat_no seat_nr seat_num seat_label number chair paikka istuin plats stol platz sitz " +
    "sitzplatz place siège fauteuil asiento butaca silla posto poltrona sedia stoel plaats zitplaats zetel lugar " +
    "assento cadeira plads sæde plass sete sæti miejsce fotel sedadlo místo miesto szék ülés hely loc scaun " +
    "sjedalo koht vieta θέση κάθισμα מושב כיסא место номер_места №_места номер_місця місце място кресло koltuk kursi tempat_duduk مقعد كرسي 座位 座 座号 座號 " +
    "座席 席 席番 シート 좌석 자리",
  start:
    "start from first first_seat start_seat seat_from from_seat seat_start start_number low_seat da_posto seats_from begin alku " +
    "alkaen ensimmäinen från första von anfang erster erste début premier première desde inicio primero primer " +
    "primera dal inizio primo van eerste início primeiro fra første od początek začátek первое начало от " +
    "с_места від başlangıç ilk dari awal mulai من بداية 起始 开始 開始 起 시작 부터",
  end:
    "end to last last_seat end_seat seat_to to_seat seat_end end_number high_seat al_posto a_posto seats_to loppu asti viimeinen till sista " +
    "slut bis ende letzter letzte fin dernier dernière hasta último última final fine ultimo tot t/m laatste einde " +
    "eind até fim til sidste siste slutt koniec konec последнее конец до по_место bitiş son sampai akhir hingga إلى " +
    "نهاية 结束 結束 终止 終了 止 끝 종료 까지",
  step:
    "step increment interval parity odd_even odds_evens askel steg schritt schrittweite pas paso passo stap " +
    "trin krok шаг adım langkah خطوة 步长 间隔 間隔 ステップ 간격",
  count:
    "seats places count quantity qty seat_count number_of_seats no_of_seats num_seats seats_per_row seats_in_row " +
    "total_seats seat_numbers paikat paikkoja paikkamäärä määrä platser antal antal_platser plätze sitze sitzplätze anzahl " +
    "anzahl_plätze anzahl_sitze plätze_pro_reihe sièges nombre_de_places nombre_de_sièges nb_places asientos butacas " +
    "plazas cantidad número_de_asientos número_de_butacas posti numero_posti numero_di_posti stoelen plaatsen aantal " +
    "aantal_stoelen lugares assentos quantidade pladser plasser seter antall miejsca liczba_miejsc sedadla počet " +
    "počet_míst székek locuri θέσεις καθίσματα מושבים места мест количество количество_мест кол_во_мест місця koltuklar koltuk_sayısı adet " +
    "jumlah_kursi مقاعد عدد عدد_المقاعد 座位数 座位數 数量 席数 座席数 좌석수",
  except:
    "except excluding exclude skip missing omit missing_seats außer ohne sauf excepto tranne behalve кроме",
  block_seats: "",
  category:
    "category cat price_category seat_category price_band band price_level price_zone price_group kategoria " +
    "hintaluokka kategori priskategori prisgrupp kategorie preiskategorie preisgruppe catégorie categoría " +
    "prijscategorie kategória κατηγορία категория категорія ценовая_категория kelas فئة 类别 類別 票档 票種 席種 カテゴリ " +
    "カテゴリー 등급",
  x: "x pos_x x_pos position_x x_position x_coordinate x_coord",
  y: "y pos_y y_pos position_y y_position y_coordinate y_coord",
  accessible:
    "accessible wheelchair wheelchair_place wheelchair_accessible is_accessible accessibility pyörätuoli " +
    "esteetön rullstol rollstuhl rollstuhlplatz barrierefrei pmr accesible accessibile rolstoel acessível kørestol " +
    "rullestol wózek vozík коляска engelli kursi_roda كرسي_متحرك 轮椅 輪椅 无障碍 車椅子 車いす 휠체어",
  capacity:
    "capacity standing_capacity kapasiteetti kapacitet kapasitet kapazität stehplätze capacité capacidad " +
    "aforo capienza capacità capaciteit capacidade lotação pojemność kapacita вместимость kapasite kapasitas سعة 容量 " +
    "定員 정원 수용인원",
};

const POSSIBLE: Partial<Record<Column, string>> = {
  section: "box loge part location",
  level: "rang",
  row: "line table tisch mesa tavolo",
  seat: "no nr num nummer numero nro номер رقم nomor 番号 番 号 號 번호 번 列 열 column col label name",
  start: "de da low min с z",
  end: "à al high max по do",
};

export const COMMON_WORDS =
  "parkett balkón balcón galería anfiteatro première côté orchestre fauteuils höger vänster läktare ylä pää " +
  "rückwärts bühne sæti svalir přízemí lóže vlevo vpravo střed jeviště prízemie ľavá loża środek górny piętro " +
  "földszint erkély páholy közép első hátsó lojă stânga sağ ön_sıra üst_kat giriş parteris ložė kairė dešinė rõdu " +
  "πλατεία εξώστης θεωρείο партер балкон ложа амфитеатр бельэтаж галерея левая правая левый правый центр сцена зал " +
  "стандарт صالة شرفة بلكون يمين يسار وسط أمامي خلفي אולם יציע แถว ที่นั่ง โซน " +
  "池座 楼座 樓座 包厢 包廂 一楼 二楼 三楼 一樓 二樓 三樓 一层 二层 前排 后排 後排 左侧 右侧 左側 右側 中间 中間 中央 舞台 内场 贵宾 貴賓 " +
  "普通 观众 觀眾 一階 二階 三階 階席 指定席 自由席 立見 前方 後方 バルコニー アリーナ スタンド ステージ ボックス センター " +
  "발코니 중앙 왼쪽 오른쪽 좌측 우측 무대 객석 일반 스탠딩 1층 2층 3층 1階 2階 3階 1楼 2楼 1樓 2樓 a区 b区 a區 b區 s席 a席 r석 s석 a석";

export const PLAN_VOCABULARY: Vocabulary<Column> = new Vocabulary({
  sure: SURE,
  possible: POSSIBLE,
  subject: "seat",
  commonWords: COMMON_WORDS,
});
