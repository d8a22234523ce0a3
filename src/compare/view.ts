import { HostSet } from "../links/hosts.ts";
import { parseLink, type Scope, scopeOf } from "../links/link.ts";
import type { Note } from "../read/app-files.ts";
import { intersect, type UrlSet } from "../urlset/url-set.ts";
import type { UrlAnswer } from "./difference.ts";
import { opens, type Side } from "./side.ts";

/** What every part of one comparison shares: the sides, the hosts that it is narrowed to, and its notes. */
export class View {
  readonly ios: Side;
  readonly android: Side;
  readonly notes: Note[] = [];
  private readonly hosts: HostSet | undefined;

  constructor([ios, android]: readonly [Side, Side], hosts: readonly string[]) {
    this.ios = ios;
    this.android = android;
    this.hosts = hosts.length > 0 ? new HostSet(hosts) : undefined;
  }

  /** The part of a rule's URLs that is compared. */
  within({ urls, scope }: { readonly urls: UrlSet; readonly scope: Scope }): UrlSet {
    if (!this.hosts) return urls;
    return scope === "web" ? intersect(urls, [[{ part: "host", language: this.hosts.language }]]) : [];
  }

  answer(url: string): UrlAnswer {
    const link = parseLink(url);
    return {
      url,
      ios: opens(this.ios, link, scopeOf(link.scheme)),
      android: opens(this.android, link, scopeOf(link.scheme)),
    };
  }
}
