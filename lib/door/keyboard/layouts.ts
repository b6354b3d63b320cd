/**
 * What each key of the main block types, without Shift and with it. The four rows start at the keys that an
 * American keyboard marks 1, Q, A and Z. A dead key stands as its accent. Layouts that differ from one of
 * these only where no ticket code goes, such as the British, the Polish and the Finnish, need no entry.
 */
export const LAYOUTS: Record<string, [plain: string, shifted: string]> = {
  "American": [
    "1234567890-= qwertyuiop[] asdfghjkl;'\\ zxcvbnm,./",
    '!@#$%^&*()_+ QWERTYUIOP{} ASDFGHJKL:"| ZXCVBNM<>?',
  ],
  "Belgian": [
    "&é\"'(§è!çà)- azertyuiop^$ qsdfghjklmùµ wxcvbn,;:=",
    "1234567890°_ AZERTYUIOP¨* QSDFGHJKLM%£ WXCVBN?./+",
  ],
  "Bépo": [
    "\"«»()@+-/*=% bépoè^vdljzw auie,ctsrnmç àyx.k'qghf",
    "1234567890°` BÉPOÈ!VDLJZW AUIE;CTSRNMÇ ÀYX:K?QGHF",
  ],
  "Brazilian": [
    "1234567890-= qwertyuiop´[ asdfghjklç~] zxcvbnm,.;",
    "!@#$%¨&*()_+ QWERTYUIOP`{ ASDFGHJKLÇ^} ZXCVBNM<>:",
  ],
  "Bulgarian": [
    "1234567890-. ,уеишщксдзц; ьяаожгтнвмч„ юйъэфхпрлб",
    '!?+"%=:/–№$€ ыУЕИШЩКСДЗЦ§ ѝЯАОЖГТНВМЧ“ ЮЙЪЭФХПРЛБ',
  ],
  "Bulgarian phonetic": [
    "1234567890-= явертъуиопшщ асдфгхйкл;'ю зьцжбнм,./",
    '!@№$%€§*()–+ ЯВЕРТЪУИОПШЩ АСДФГХЙКЛ:"Ю ЗѝЦЖБНМ„“?',
  ],
  "Canadian French": [
    "1234567890-= qwertyuiop^¸ asdfghjkl;`< zxcvbnm,.é",
    "!\"/$%?&*()_+ QWERTYUIOP^¨ ASDFGHJKL:`> ZXCVBNM'.É",
  ],
  "Colemak": [
    "1234567890-= qwfpgjluy;[] arstdhneio'\\ zxcvbkm,./",
    '!@#$%^&*()_+ QWFPGJLUY:{} ARSTDHNEIO"| ZXCVBKM<>?',
  ],
  "Croatian": [
    "1234567890'+ qwertzuiopšđ asdfghjklčćž yxcvbnm,.-",
    '!"#$%&/()=?* QWERTZUIOPŠĐ ASDFGHJKLČĆŽ YXCVBNM;:_',
  ],
  "Czech": [
    "+ěščřžýáíé=´ qwertzuiopú) asdfghjklů§¨ yxcvbnm,.-",
    "1234567890%ˇ QWERTZUIOP/( ASDFGHJKL\"!' YXCVBNM?:_",
  ],
  "Czech QWERTY": [
    "+ěščřžýáíé=´ qwertyuiopú) asdfghjklů§¨ zxcvbnm,.-",
    "1234567890%ˇ QWERTYUIOP/( ASDFGHJKL\"!' ZXCVBNM?:_",
  ],
  "Danish": [
    "1234567890+´ qwertyuiopå¨ asdfghjklæø' zxcvbnm,.-",
    '!"#¤%&/()=?` QWERTYUIOPÅ^ ASDFGHJKLÆØ* ZXCVBNM;:_',
  ],
  "Dutch": [
    "1234567890/° qwertyuiop¨* asdfghjkl+´< zxcvbnm,.-",
    "!\"#$%&_()'?~ QWERTYUIOP^| ASDFGHJKL±`> ZXCVBNM;:=",
  ],
  "Dvorak": [
    "1234567890[] ',.pyfgcrl/= aoeuidhtns-\\ ;qjkxbmwvz",
    '!@#$%^&*(){} "<>PYFGCRL?+ AOEUIDHTNS_| :QJKXBMWVZ',
  ],
  "French": [
    "&é\"'(-è_çà)= azertyuiop^$ qsdfghjklmù* wxcvbn,;:!",
    "1234567890°+ AZERTYUIOP¨£ QSDFGHJKLM%µ WXCVBN?./§",
  ],
  "German": [
    "1234567890ß´ qwertzuiopü+ asdfghjklöä# yxcvbnm,.-",
    "!\"§$%&/()=?` QWERTZUIOPÜ* ASDFGHJKLÖÄ' YXCVBNM;:_",
  ],
  "Greek": [
    "1234567890-= ;ςερτυθιοπ[] ασδφγηξκλ´'\\ ζχψωβνμ,./",
    '!@#$%^&*()_+ :ΣΕΡΤΥΘΙΟΠ{} ΑΣΔΦΓΗΞΚΛ¨"| ΖΧΨΩΒΝΜ<>?',
  ],
  "Greek Windows": [
    "1234567890-= ;ςερτυθιοπ[] ασδφγηξκλ´'\\ ζχψωβνμ,./",
    '!@#$%^&*()_+ :΅ΕΡΤΥΘΙΟΠ{} ΑΣΔΦΓΗΞΚΛ¨"| ΖΧΨΩΒΝΜ<>?',
  ],
  "Hebrew": [
    "1234567890-= /'קראטוןםפ][ שדגכעיחלךף,\\ זסבהנמצתץ.",
    '!@#$%^&*)(_+ QWERTYUIOP}{ ASDFGHJKL:"| ZXCVBNM><?',
  ],
  "Hungarian": [
    "123456789öüó qwertzuiopőú asdfghjkléáű yxcvbnm,.-",
    "'\"+!%/=()ÖÜÓ QWERTZUIOPŐÚ ASDFGHJKLÉÁŰ YXCVBNM?:_",
  ],
  "Icelandic": [
    "1234567890ö- qwertyuiopð' asdfghjklæ´+ zxcvbnm,.þ",
    '!"#$%&/()=Ö_ QWERTYUIOPÐ? ASDFGHJKLÆ´* ZXCVBNM;:Þ',
  ],
  "Italian": [
    "1234567890'ì qwertyuiopè+ asdfghjklòàù zxcvbnm,.-",
    '!"£$%&/()=?^ QWERTYUIOPé* ASDFGHJKLç°§ ZXCVBNM;:_',
  ],
  "Japanese": [
    "1234567890-^ qwertyuiop@[ asdfghjkl;:] zxcvbnm,./",
    "!\"#$%&'()~=~ QWERTYUIOP`{ ASDFGHJKL+*} ZXCVBNM<>?",
  ],
  "Latin American": [
    "1234567890'¿ qwertyuiop´+ asdfghjklñ{} zxcvbnm,.-",
    '!"#$%&/()=?¡ QWERTYUIOP¨* ASDFGHJKLÑ[] ZXCVBNM;:_',
  ],
  "Lithuanian": [
    "ąčęėįšųū„“-ž qwertyuiop[] asdfghjkl;'\\ zxcvbnm,./",
    'ĄČĘĖĮŠŲŪ()_Ž QWERTYUIOP{} ASDFGHJKL:"| ZXCVBNM<>?',
  ],
  "Norwegian": [
    "1234567890+\\ qwertyuiopå¨ asdfghjkløæ' zxcvbnm,.-",
    '!"#¤%&/()=?` QWERTYUIOPÅ^ ASDFGHJKLØÆ* ZXCVBNM;:_',
  ],
  "Portuguese": [
    "1234567890'« qwertyuiop+´ asdfghjklçº~ zxcvbnm,.-",
    '!"#$%&/()=?» QWERTYUIOP*` ASDFGHJKLÇª^ ZXCVBNM;:_',
  ],
  "Russian": [
    "1234567890-= йцукенгшщзхъ фывапролджэ\\ ячсмитьбю.",
    '!"№;%:?*()_+ ЙЦУКЕНГШЩЗХЪ ФЫВАПРОЛДЖЭ/ ЯЧСМИТЬБЮ,',
  ],
  "Serbian": [
    "1234567890'+ љњертзуиопшђ асдфгхјклчћж жџцвбнм,.-",
    '!"#$%&/()=?* ЉЊЕРТЗУИОПШЂ АСДФГХЈКЛЧЋЖ ЖЏЦВБНМ;:_',
  ],
  "Slovak": [
    "+ľščťžýáíé=´ qwertzuiopúä asdfghjklô§ň yxcvbnm,.-",
    '1234567890%ˇ QWERTZUIOP/( ASDFGHJKL"!) YXCVBNM?:_',
  ],
  "Spanish": [
    "1234567890'¡ qwertyuiop`+ asdfghjklñ´ç zxcvbnm,.-",
    '!"·$%&/()=?¿ QWERTYUIOP^* ASDFGHJKLÑ¨Ç ZXCVBNM;:_',
  ],
  "Swedish": [
    "1234567890+´ qwertyuiopå¨ asdfghjklöä' zxcvbnm,.-",
    '!"#¤%&/()=?` QWERTYUIOPÅ^ ASDFGHJKLÖÄ* ZXCVBNM;:_',
  ],
  "Swiss French": [
    "1234567890'^ qwertzuiopè¨ asdfghjkléà$ yxcvbnm,.-",
    '+"*ç%&/()=?` QWERTZUIOPü! ASDFGHJKLöä£ YXCVBNM;:_',
  ],
  "Swiss German": [
    "1234567890'^ qwertzuiopü¨ asdfghjklöä$ yxcvbnm,.-",
    '+"*ç%&/()=?` QWERTZUIOPè! ASDFGHJKLéà£ YXCVBNM;:_',
  ],
  "Turkish F": [
    "1234567890/- fgğıodrnhpqw uieaütkmlyşx jövcçzsb.,",
    "!\"^$%&'()=?_ FGĞIODRNHPQW UİEAÜTKMLYŞX JÖVCÇZSB:;",
  ],
  "Turkish Q": [
    "1234567890*- qwertyuıopğü asdfghjklşi, zxcvbnmöç.",
    "!'^+%&/()=?_ QWERTYUIOPĞÜ ASDFGHJKLŞİ; ZXCVBNMÖÇ:",
  ],
  "Ukrainian": [
    "1234567890-= йцукенгшщзхї фівапролджєґ ячсмитьбю.",
    '!"№;%:?*()_+ ЙЦУКЕНГШЩЗХЇ ФІВАПРОЛДЖЄҐ ЯЧСМИТЬБЮ,',
  ],
};
