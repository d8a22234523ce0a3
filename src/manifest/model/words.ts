/** Splits a name at punctuation and spaces. Capitals inside a word stay, so `artistID` keeps its spelling. */
export function words(name: string): string[] {
  // Unicode classes are slow to compile, and most names are ASCII.
  const separator = /^[ -~]*$/.test(name) ? /[^a-z\d]+/i : /[^\p{L}\p{Nd}\p{Mn}\p{Mc}]+/u;
  const parts = name.normalize("NFC").split(separator).filter(Boolean);
  const shouted = parts.length > 1 && name === name.toUpperCase();
  return shouted ? parts.map((part) => part.toLowerCase()) : parts;
}

/** Most names are one plain word, and every target asks for them. */
const plainWord = /^[a-z][a-zA-Z\d]*$/;

export function pascalCase(name: string): string {
  if (plainWord.test(name)) return name.charAt(0).toUpperCase() + name.slice(1);
  return words(name).reduce((joined, word) => {
    // `v1-2` and `v12` must stay apart.
    const gap = /\d$/.test(joined) && /^\d/.test(word) ? "_" : "";
    return joined + gap + word.replace(/^./u, (first) => first.toUpperCase());
  }, "");
}

/** `URLList` gives `urlList`. */
export function camelCase(name: string): string {
  if (plainWord.test(name)) return name;
  return pascalCase(name).replace(/^(?:[A-Z]+(?![a-z])|.)/u, (start) => start.toLowerCase());
}
