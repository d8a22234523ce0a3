import { compileManifest } from "./memory.ts";
import { randomManifest, randomUrls } from "./random.ts";
import { referenceMatchAll, referenceUrl } from "./reference.ts";
import { fixtureText } from "./workspace.ts";

const floats = Array.from({ length: 400 }, (_, i) =>
  i % 2 === 0 ? 2 ** (i * 5 - 1000) : Math.sin(i) * 10 ** ((i % 50) - 25),
);

export const urlTable = JSON.parse(fixtureText("shop/urls.json"));
export const floatUrls = floats.map((float) => `shop://search?q=&price[max]=${encodeURIComponent(float)}`);

/** For engines without reflection or input: URLs, each with its route's name and canonical URL, which holds all its values. */
export async function portableSuites() {
  const shop = await compileManifest(fixtureText("shop/routes.yaml"));
  const { compiled: rich } = await randomManifest(7, { isRich: true });
  return [
    [shop, [...urlTable.map(({ url }) => url), ...floatUrls]],
    [rich, randomUrls(7, rich.router.model, 400)],
  ].map(([compiled, urls]) => {
    const answer = (match) => (match ? `${match.name} ${referenceUrl(compiled.router, match) ?? "!"}` : "-");
    return { compiled, urls, answers: urls.map((url) => answer(referenceMatchAll(compiled.router, url)[0])) };
  });
}
