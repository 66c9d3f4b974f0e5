import assert from "node:assert/strict";
import { judge, judgeMetric, judgeSeries, worstStatus } from "./judge.ts";

const limit = { name: "error", unit: "m", max: 1, why: "" };

Deno.test("judge() includes its bounds and nothing beyond", () => {
  const statuses = [-1.1, -1, 1, 1.1].map((value) =>
    judge({ ...limit, min: -1 }, value).status
  );
  assert.deepEqual(statuses, ["fail", "pass", "pass", "fail"]);
  assert.equal(judge(limit, 2).message, "It is 2 m and must be at most 1 m.");
});

Deno.test("judge() fails what is no finite number, even as a declared shortfall", () => {
  for (const value of [NaN, -Infinity, Infinity, null, undefined, "0"]) {
    assert.equal(judge(limit, value).status, "fail");
    assert.equal(judge({ ...limit, shortfall: "known" }, value).status, "fail");
    assert.equal(typeof judge(limit, value).value, "string");
  }
});

Deno.test("judge() fails a limit that could not be missed", () => {
  for (const max of [undefined, Infinity, NaN]) {
    assert.equal(judge({ ...limit, max }, 0).status, "fail");
  }
});

Deno.test("judge() checks a shortfall both ways, and a goal does not gate", () => {
  const known = { ...limit, shortfall: "known" };
  assert.deepEqual([judge(known, 2).status, judge(known, 0).status], [
    "expected-fail",
    "fail",
  ]);
  const { status, goal } = judge(
    { ...limit, goal: { max: 0.1, why: "" } },
    0.5,
  );
  assert.deepEqual([status, goal.met], ["pass", false]);
});

Deno.test("judgeMetric() fails a measure that throws, and skips one without its data", () => {
  const metric = { ...limit, measure: ({ series }) => series.none.t[0] };
  assert.match(judgeMetric(metric, { series: {} }).message, /threw/);
  const outcome = { series: {}, data: import.meta.dirname };
  assert.equal(
    judgeMetric({ ...metric, needsData: "absent" }, outcome).status,
    "skipped",
  );
});

Deno.test("judgeSeries() names a ragged series and passes a sound one", () => {
  const verdicts = judgeSeries({
    good: { t: [0] },
    ragged: { t: [0, 1], y: [0] },
    bare: {},
  });
  assert.deepEqual(verdicts.map(({ name }) => name), [
    "series ragged",
    "series bare",
  ]);
});

Deno.test("worstStatus() of nothing is not a pass", () => {
  assert.equal(worstStatus([]), "skipped");
  assert.equal(
    worstStatus([{ status: "skipped" }, { status: "pass" }]),
    "pass",
  );
});
