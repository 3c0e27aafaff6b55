// The browser's own Unicode tables, for unicode.cpp.
addToLibrary({
  // In the order of unicode::Category.
  browser_category: (code) => {
    const kinds = [/\p{L}|\p{N}|\p{Mc}|\p{Me}/u, /\p{Mn}/u, /\p{Zs}/u, /\p{Cf}/u];
    return 1 + kinds.findIndex((kind) => kind.test(String.fromCodePoint(code)));
  },

  // JavaScript has no table of widths, so this goes by script. Only alignment depends on it.
  browser_width: (code) => {
    const character = String.fromCodePoint(code);
    if (/\p{M}|\p{Cc}|\p{Cf}/u.test(character)) return 0;
    return /\p{sc=Han}|\p{sc=Hira}|\p{sc=Kana}|\p{sc=Hang}|\p{EPres}/u.test(character) ? 2 : 1;
  },

  browser_normalize__deps: ["$UTF8ToString", "$stringToUTF8"],
  browser_normalize: (text, length, form, out, room) =>
    stringToUTF8(UTF8ToString(text, length).normalize(["NFC", "NFD", "NFKC"][form]), out, room),
});
