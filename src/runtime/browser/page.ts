/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
import { counted, listed } from "../../base/diagnostics/wording.ts";
import { type ExplanationPlan, explainMiss } from "../explain/miss.ts";
import { findAllMatches, type PlanMatch } from "../typescript/match.ts";
import { qrCode } from "./qr-code.ts";

// The script of the HTML catalogue. Users' text only ever goes into text nodes.

const byId = <Found extends HTMLElement>(id: string): Found => document.getElementById(id) as Found;
const data: ExplanationPlan & { platforms: string[][] } = JSON.parse(byId("plan").textContent ?? "");
const rows = [...document.querySelectorAll("details")].map((row) => ({
  row,
  text: (row.textContent ?? "").toLowerCase(),
  on: (row.dataset.on ?? "").split(" "),
}));
const [urlBox, searchBox, platformBox] = ["url", "search", "platform"].map((id) => byId<HTMLInputElement>(id)) as [
  HTMLInputElement,
  HTMLInputElement,
  HTMLInputElement,
];
const platformNames = Object.entries({ ios: "iOS", android: "Android", web: "the web" });

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children);
  return node;
}

/** A message's backticks become code. */
function message(text: string): (Node | string)[] {
  return text.split("`").map((part, i) => (i % 2 === 1 ? element("code", "", part) : part));
}

function routeIndex(name: string): number {
  return data.plan.routes.findIndex((route) => route.name === name);
}

function routeLink(name: string): HTMLElement {
  const link = Object.assign(element("a", "", name), { href: `#route-${routeIndex(name)}` });
  link.addEventListener("click", () => reveal(link.href));
  return link;
}

function reveal(url: string): void {
  const row = rows[Number(/#route-(\d+)$/.exec(url)?.[1])]?.row;
  if (row) Object.assign(row, { hidden: false, open: true });
}

function hit({ name, params }: PlanMatch, where: string): HTMLElement[] {
  const values = Object.entries(params).map(([key, value]) =>
    element("li", "", element("code", "", key), ` = ${[value].flat().join(", ")}`),
  );
  return [
    element("p", "", element("strong", "hit", "Opens "), routeLink(name), ` on ${where}.`),
    element("ul", "", ...values),
  ];
}

/** Each platform's router holds only its own routes, so each takes the best of those. */
function answer(url: string): HTMLElement[] {
  const matches = findAllMatches(data.plan, url);
  if (matches.length === 0) {
    const { reason, nearest } = explainMiss(data, url);
    const near = nearest.map(({ route, why }) => element("li", "", routeLink(route), ": ", ...message(why)));
    return [
      element("p", "", element("strong", "miss", "Opens nothing. "), ...message(reason)),
      element("ul", "", ...near),
    ];
  }
  const winners = new Map<PlanMatch | undefined, string[]>();
  for (const [id, name] of platformNames) {
    const winner = matches.find((match) => data.platforms[routeIndex(match.name)]?.includes(id));
    winners.set(winner, [...(winners.get(winner) ?? []), name]);
  }
  return [...winners].flatMap(([match, names]) =>
    match
      ? hit(match, listed(names, "and"))
      : element("p", "", element("strong", "miss", "Opens nothing"), ` on ${listed(names, "or")}.`),
  );
}

function filter(): void {
  const words = searchBox.value.toLowerCase().split(/\s+/);
  const wanted = platformBox.value;
  let shown = 0;
  for (const { row, text, on } of rows) {
    const isOnPlatform = wanted === "gaps" ? on.length < platformNames.length : wanted === "" || on.includes(wanted);
    row.hidden = !isOnPlatform || !words.every((word) => text.includes(word));
    if (!row.hidden) shown++;
  }
  byId("count").textContent = `${shown < rows.length ? `${shown} of ` : ""}${counted(rows.length, "route")}`;
}

// A code is drawn when its route is first opened, which keeps a page of thousands quick.
for (const { row } of rows) {
  row.addEventListener("toggle", () => {
    const url = row.querySelector(".example")?.textContent;
    if (url && !row.querySelector("svg")) row.querySelector(".body")?.append(qrCode(url) ?? "");
  });
}
urlBox.addEventListener("input", () =>
  byId("answer").replaceChildren(...(urlBox.value.trim() ? answer(urlBox.value) : [])),
);
searchBox.addEventListener("input", filter);
platformBox.addEventListener("change", filter);
reveal(location.hash);
