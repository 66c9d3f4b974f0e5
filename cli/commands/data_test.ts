import assert from "node:assert/strict";
import { exists } from "../../suite/harness/files.ts";
import { Scratch } from "../run/testing/scratch.ts";

Deno.test("data fetch asks for the pinned commit, and refuses other bytes", async () => {
  using scratch = new Scratch();
  const asked = [];
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) => (asked.push(url), new Response("0.1 0.2\n")),
  );
  const from = `http://127.0.0.1:${server.addr.port}`;
  const { code, stderr } = await scratch.seepline(
    "data",
    "fetch",
    "--from",
    from,
  );
  assert.equal(code, 2);
  assert.match(stderr, /is not the pinned file/);
  assert.match(asked[0], /ogoe\/waves2Foam\/a8d38fd9\w{32}\/.*data_00\.dat$/);
  assert.equal(exists(scratch.path("lab-data")), undefined);
});
