/** What changed and when. */

import type { Change, Event } from "../../suite/tracking/events.ts";
import { splitRun } from "../../suite/tracking/record.ts";
import { count } from "../format.ts";
import { type Content, type Html, html } from "../html.ts";
import { type Links, slug } from "./links.ts";
import {
  characterise,
  commitName,
  day,
  describeChange,
  describeExtent,
  latestEvents,
  spaced,
  trackName,
} from "./wording.ts";

/** So many items are in view, and so many are on the page at all. */
const EVENTS = { open: 8, most: 200 };
const CHANGES = { open: 3, most: 60 };

function folded<T>(
  items: T[],
  { open, most }: typeof EVENTS,
  noun: string,
  draw: (item: T) => Html,
): Content {
  const beyond = items.length > most &&
    html`<p class="muted">The last ${
      count(items.length - most, noun)
    } show only in the trends.</p>`;
  return [
    items.slice(0, open).map(draw),
    items.length > open && html`
      <details><summary>${count(items.length - open, `more ${noun}`)}</summary>
        ${items.slice(open, most).map(draw)}${beyond}</details>
    `,
  ];
}

function changeLine(change: Change, links: Links): Html {
  const { name, benchmark, isCheck } = change.thread;
  const href = links.benchmark(benchmark) +
    (isCheck ? "" : `#${slug(splitRun(name).variant)}`);
  const tone = change.worse === undefined
    ? "skipped"
    : change.worse
    ? "fail"
    : "pass";
  return html`
    <div class="change"><a href="${href}">${spaced(name)}</a>
      <span class="${tone}">${describeChange(change)}</span></div>
  `;
}

function eventCard(event: Event, links: Links, nameTrack: boolean): Html {
  const { track } = links;
  const { record } = track.entries[event.at];
  const { label, tone } = characterise(event);
  const aside = [
    describeExtent(track, event),
    nameTrack && `In the ${trackName(track)}.`,
  ];
  return html`
    <article class="event">
      <div><span class="status ${tone}">${label}</span><small>${day(
        record,
      )}</small></div>
      <div>
        <a href="${links.entry(event.at)}"><code>${commitName(
          record,
        )}</code></a>
        ${!event.drift && html`<b>${record.subject}</b>`}
        <small>${aside.filter(Boolean).join(" ")}</small>
        ${folded(
          event.changes,
          CHANGES,
          "change",
          (change) => changeLine(change, links),
        )}
      </div>
    </article>
  `;
}

/** The events of these tracks, the latest first. */
export function whatChanged(all: Links[]): Html {
  const events = latestEvents(all.map(({ track }) => track));
  const cards = folded(
    events,
    EVENTS,
    "event",
    ({ track, event }) =>
      eventCard(
        event,
        all.find((links) => links.track === track)!,
        all.length > 1,
      ),
  );
  return html`
    <h2 id="changes">What changed</h2>
    ${events.length > 0
      ? cards
      : html`<p>No lasting change in any verdict, error, count or time.</p>`}
  `;
}
