// An old zip does not say how its names are encoded, and a name is too short for the usual detectors.
// So each reading gets a cost, roughly its bits as a name, and the cheapest wins.

interface Encoding {
  /** Nothing, if the bytes are no text in it. */
  decode(bytes: Uint8Array): string | undefined;
  /** Of a character outside ASCII. */
  cost(character: string): number;
}

/** Bytes 0x80 to 0xFF. No `TextDecoder` knows this page. Its letters include those of CP437. */
const CP850 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00AD±‗¾¶§÷¸°¨·¹³²■\u00A0";
const [LETTER, RARE] = [4.5, 18];
/** How much cheaper a name must be in another encoding than in that of the names around it. */
const EXCEPTION = 6;
/** In bytes. No one types a longer text. */
const MOST_GUESSED = 1_000_000;

function decoder(label: string): Encoding["decode"] {
  let strict: InstanceType<typeof TextDecoder> | undefined;
  return (bytes) => {
    try {
      return (strict ??= new TextDecoder(label, { fatal: true })).decode(bytes);
    } catch {
      return undefined;
    }
  };
}

function latinCost(character: string): number {
  if (/[‘’“”–—…\u00A0]/.test(character)) return 9;
  if (!/\p{Script=Latin}/u.test(character) || /[ªºƒ]/.test(character)) return RARE;
  return (/[éèüöäáíóúñçøåæßã]/i.test(character) ? 7 : 10) + (/[^\P{Lu}ÅÄÖÜÉ]/u.test(character) ? 2 : 0);
}

/** Each of these sets has its everyday characters between two first bytes. `frequent` are the commonest in names. */
function doubleByte(
  label: string,
  [first, last]: [number, number],
  cost: number,
  frequent: RegExp,
): Encoding {
  const decode = decoder(label);
  let everyday: Set<string> | undefined;
  const listed = (): Set<string> => {
    const [pairs, lowest] = [[] as number[], /gbk|euc/.test(label) ? 0xa1 : 0x40];
    for (let lead = first; lead <= last; lead++)
      for (let trail = lowest; trail < 0xff; trail++) pairs.push(lead, trail, 0x20);
    return new Set(new TextDecoder(label).decode(Uint8Array.from(pairs)).match(/[\u4E00-\uD7A3]/g));
  };
  return {
    decode,
    cost: (character) =>
      frequent.test(character) ? 7 : (everyday ??= listed()).has(character) ? cost : RARE,
  };
}

const DOS: Encoding = {
  decode: (bytes) => Array.from(bytes, (byte) => CP850[byte - 0x80] ?? String.fromCharCode(byte)).join(""),
  cost: latinCost,
};
const WINDOWS: Encoding = { decode: decoder("windows-1252"), cost: (character) => latinCost(character) + 1 };
const DOUBLE_BYTE: Encoding[] = [
  doubleByte("shift_jis", [0x88, 0x98], 11, /[ぁ-んァ-ヶー々\u3000、。：（）田山藤中本木村井川野子郎]/),
  doubleByte(
    "gbk",
    [0xb0, 0xd7],
    12,
    /[王李张刘陈杨黄赵吴周徐孙马朱胡郭何林高罗郑梁谢宋唐伟芳娜敏静丽强磊军洋勇艳杰娟涛明超秀英华平红玉作业，。：]/,
  ),
  doubleByte(
    "big5",
    [0xa4, 0xc6],
    13,
    /[陳林黃張李王吳劉蔡楊許鄭謝郭洪曾邱廖賴周雅婷怡君志明家豪俊宏美淑文作業，。：]/,
  ),
  doubleByte(
    "euc-kr",
    [0xb0, 0xc8],
    12,
    /[김이박최정강조윤장임한오서신권황안송류전홍민준현지영수우진은성호희연경미재예과제]/,
  ),
];
const CYRILLIC: Encoding = {
  decode: decoder("ibm866"),
  cost: (character) => (/[а-яё]/i.test(character) ? 5 : RARE),
};

/** What no word has: a capital in its middle, two scripts side by side, a run of accents, or ß after a consonant. */
const ODDITIES: [RegExp, number][] = [
  [/\p{Ll}(?=\P{ASCII})\p{Lu}|(?=\P{ASCII})\p{Ll}\p{Lu}(?!\p{Ll}{2})/gu, 8],
  [/(?=.?\P{ASCII})\p{Lu}{2}\p{Ll}/gu, 8],
  [/[a-zA-Z](?=[\u0400-\uFFFF])(?=\p{L})|(?=\p{L})[\u0400-\uFFFF](?=[a-zA-Z])/gu, 7],
  [/[À-ÿ](?=[À-ÿ])/g, 3],
  [/(?<![aeiouäöü])ß/gi, 5],
];

function costOf(text: string | undefined, encoding: Encoding): number {
  if (text === undefined || /[\u0080-\u009F\uE000-\uF8FF]/.test(text)) return Infinity;
  let cost = 0;
  for (const character of text)
    cost += character > "\x7F" ? encoding.cost(character) : /[a-z]/i.test(character) ? LETTER : 9;
  for (const [oddity, extra] of ODDITIES) cost += extra * (text.match(oddity)?.length ?? 0);
  return cost;
}

const cheapest = (costs: number[]): number => costs.indexOf(Math.min(...costs));
/** The two bytes of a Chinese or Korean character may also be UTF-8, for a letter that then stands alone. */
const UTF8_BY_CHANCE = /^(?:\p{ASCII}|(?<!\p{L})[\u0080-\u07FF]{1,2}(?!\p{L}))*$/u;
const fromUtf8 = decoder("utf-8");

/** Names from one zip or folder. They mostly share an encoding, so each is evidence for the others. */
export function decodedNames(names: Uint8Array[]): string[] {
  const encodings = [DOS, ...DOUBLE_BYTE, CYRILLIC, WINDOWS];
  const totals = encodings.map(() => 0);
  const readings = names.map((bytes) => {
    const text = fromUtf8(bytes);
    if (text !== undefined) return text;
    const texts = encodings.map(({ decode }) => decode(bytes));
    const costs = texts.map((one, index) => costOf(one, encodings[index]));
    costs.forEach((cost, index) => (totals[index] += Math.min(cost - Math.min(...costs), RARE)));
    return { texts, costs };
  });
  const usual = cheapest(totals);
  return readings.map((one, place) => {
    if (typeof one !== "string")
      return one.texts[
        cheapest(one.costs.map((cost, index) => (index === usual ? cost - EXCEPTION : cost)))
      ]!;
    return (
      (DOUBLE_BYTE.includes(encodings[usual]) &&
        UTF8_BY_CHANCE.test(one) &&
        encodings[usual].decode(names[place])) ||
      one
    );
  });
}

/** A text in one of East Asia's older encodings, where half of a character may look like a brace. Nothing for any other. */
export function doubleByteText(bytes: Uint8Array): string | undefined {
  if (bytes.length > MOST_GUESSED || bytes.includes(0) || fromUtf8(bytes) !== undefined) return undefined;
  // Some versions of Node give control characters for Windows-1252's curly quotes.
  let best = { cost: costOf(WINDOWS.decode(bytes)?.replace(/[\u0080-\u009F]/g, "’"), WINDOWS), text: "" };
  for (const encoding of DOUBLE_BYTE) {
    const text = encoding.decode(bytes);
    const foreign = text?.match(/\P{ASCII}/gu) ?? [];
    const isEveryday = foreign.filter((one) => encoding.cost(one) < RARE).length > foreign.length / 2;
    const cost = isEveryday ? costOf(text, encoding) : Infinity;
    if (cost < best.cost) best = { cost, text: text! };
  }
  return best.text || undefined;
}
