/** A history's events in words, for the dashboard and the terminal alike. */

import { isRed } from "../../suite/harness/judge.ts";
import type { Change, Event } from "../../suite/tracking/events.ts";
import { shortSha } from "../../suite/tracking/git.ts";
import type { Track } from "../../suite/tracking/history.ts";
import type { HistoryRecord } from "../../suite/tracking/record.ts";
import { count, number, quantity } from "../format.ts";

/** A move as `+12%`, or as `×3.1` once it is large; empty where a ratio means nothing. */
export function relative(before: number, after: number): string {
  const ratio = after / before;
  if (!(ratio > 0 && ratio < Infinity)) return "";
  if (ratio >= 2) return `×${number(ratio, 2)}`;
  if (ratio <= 0.1) return `÷${number(1 / ratio, 2)}`;
  return `${ratio < 1 ? "−" : "+"}${number(Math.abs(ratio - 1) * 100, 2)}%`;
}

/** A run's or check's name with spaces for its slashes. */
export function spaced(name: string): string {
  return name.replaceAll("/", " ");
}

/** A record's commit, as people read it. */
export function commitName({ commit, dirty }: HistoryRecord): string {
  return commit === null ? "no commit" : shortSha(commit) + (dirty ? "+" : "");
}

/** The day of a record. */
export function day({ date }: HistoryRecord): string {
  return date.slice(0, 10);
}

/** A track's tier and machine. */
export function trackName({ tier, machine }: Track): string {
  return `${tier} tier on ${machine.id}`;
}

/** What happened to a run, less the run's name. */
export function describeChange(change: Change): string {
  if (change.kind === "definition") return "definition changed";
  if (change.kind === "status") return `${change.before} → ${change.after}`;
  const { trend: { name, unit, kind }, before, after } = change;
  const [from, to] = [before, after]
    .map((value) =>
      quantity(kind === "count" ? Math.round(value) : value, unit)
    );
  const size = relative(before, after);
  return `${name} ${from} → ${to}${size && ` (${size})`}`;
}

/** Whether a change is bad, good or neither, as a class of the shared style. */
export function toneOf({ worse }: Change): string {
  return worse === undefined ? "skipped" : worse ? "fail" : "pass";
}

function labelOf(change: Change): string {
  if (change.kind === "definition") return "Redefined";
  const [bad, good] = change.kind === "status"
    ? [
      isRed(change.after) ? "Fails" : "Falls short",
      change.after === "pass" ? "Passes" : "Fails as expected",
    ]
    : {
      error: ["Less accurate", "More accurate"],
      count: ["More work", "Less work"],
      time: ["Slower", "Faster"],
    }[change.trend.kind];
  return change.worse ? bad : good;
}

/** Each kind of change in an event, in a word or two, with its gravest example. */
export function headlines(
  { changes }: Event,
): { label: string; example: Change }[] {
  return [...Map.groupBy(changes, labelOf)].map(([label, [example]]) => ({
    label,
    example,
  }));
}

/** An event's changes, with one of each kind first. */
export function examplesFirst(event: Event): Change[] {
  return [
    ...new Set([
      ...headlines(event).map(({ example }) => example),
      ...event.changes,
    ]),
  ];
}

/** How sure the place of an event is; empty if it is certainly that one commit. */
export function describeExtent(
  { entries }: Track,
  { range, drift }: Event,
): string {
  const [first, last] = range.map((i) => entries[i]);
  const span = `from ${commitName(first.record)} to ${commitName(last.record)}`;
  if (drift) return `A drift, ${span}.`;
  if (first !== last) return `Given the noise, it may be any commit ${span}.`;
  const previous = entries.slice(0, range[0]).findLast(({ aside }) => !aside);
  const unseen = (first.depth ?? NaN) - (previous?.depth ?? NaN) - 1;
  return unseen > 0
    ? `Or it came in the ${
      count(unseen, "commit")
    } before, with no record here.`
    : "";
}

/** The events of some tracks, the latest first. */
export function latestEvents(
  tracks: Track[],
): { track: Track; event: Event; record: HistoryRecord }[] {
  return tracks.flatMap((track) =>
    track.events.map((event) => ({ track, event, ...track.entries[event.at] }))
  ).sort((a, b) =>
    (b.depth ?? -1) - (a.depth ?? -1) ||
    Date.parse(b.record.date) - Date.parse(a.record.date)
  );
}
