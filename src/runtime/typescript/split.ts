import type { RoutegenSplit } from "./plan.ts";
import { hasAt, isDigit } from "./text.ts";

export { splitSegment };

// #ship
/** The texts of the parameters that share a segment. There is no second try, so the time is linear. */
function splitSegment(text: string, { pieces, leading, ignoreCase }: RoutegenSplit): string[] | undefined {
  const texts = pieces.map(() => "");
  const pieceAt = (index: number): RoutegenSplit["pieces"][number] => pieces[index] as RoutegenSplit["pieces"][number];
  let start = 0;
  let end = text.length;
  for (let i = 0; i < leading; i++) {
    const [[, , length], [, after]] = [pieceAt(i), pieceAt(i + 1)];
    let stop = start + (length || (text[start] === "-" ? 1 : 0));
    while (length === 0 && isDigit(text.charCodeAt(stop))) stop++;
    if (!hasAt(text, stop, after, ignoreCase)) return undefined;
    texts[i] = text.slice(start, stop);
    start = stop + after.length;
  }
  for (let i = pieces.length - 1; i > leading; i--) {
    const [, before, length] = pieceAt(i);
    let at = end - length - before.length;
    while (length === 0 && at >= start && !hasAt(text, at, before, ignoreCase)) at--;
    if (at < start || !hasAt(text, at, before, ignoreCase)) return undefined;
    texts[i] = text.slice(at + before.length, end);
    end = at;
  }
  texts[leading] = text.slice(start, end);
  return texts.includes("") ? undefined : texts;
}
