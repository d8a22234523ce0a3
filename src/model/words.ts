/** Splits a name at punctuation and spaces. Capitals inside a word stay, so `artistID` keeps its spelling. */
export function words(name: string): string[] {
  // Unicode classes are slow to compile, and most names are ASCII.
  const separator = /^[ -~]*$/.test(name) ? /[^a-z\d]+/i : /[^\p{L}\p{Nd}\p{Mn}\p{Mc}]+/u;
  const parts = name.normalize("NFC").split(separator).filter(Boolean);
  const shouted = parts.length > 1 && name === name.toUpperCase();
  return shouted ? parts.map((part) => part.toLowerCase()) : parts;
}

export function pascalCase(name: string): string {
  return words(name).reduce((joined, word) => {
    // `v1-2` and `v12` must stay apart.
    const gap = /\d$/.test(joined) && /^\d/.test(word) ? "_" : "";
    return joined + gap + word.replace(/^./u, (first) => first.toUpperCase());
  }, "");
}

/** `URLList` gives `urlList`. */
export function camelCase(name: string): string {
  return pascalCase(name).replace(/^(?:[A-Z]+(?![a-z])|.)/u, (start) => start.toLowerCase());
}
