import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { createAppServer, listen, serve } from "../../src/cli/serve";

const scratch = mkdtempSync(join(tmpdir(), "blue-serve-"));
const root = join(scratch, "app");
let server;
let port;

beforeAll(async () => {
  for (const directory of ["app/assets", "app-private"])
    mkdirSync(join(scratch, directory), { recursive: true });
  for (const file of ["app/index.html", "app/assets/worker.js", "outside.txt", "app-private/outside.txt"]) {
    writeFileSync(join(scratch, file), file);
  }
  server = createAppServer(root);
  port = await listen(server, "127.0.0.1", 0);
});

afterAll(() => {
  server.close();
  rmSync(scratch, { recursive: true });
});

/** Sends the path as it is, where `fetch` would tidy it. */
const ask = (path, method = "GET", headers = {}) =>
  new Promise((resolve, reject) => {
    request({ host: "127.0.0.1", port, path, method, headers, agent: false }, async (response) => {
      resolve({
        status: response.statusCode,
        headers: response.headers,
        body: (await response.toArray()).join(""),
      });
    })
      .on("error", reject)
      .end();
  });

it("serves the page, and scripts under a policy that keeps workers at home", async () => {
  expect(await ask("/?embed")).toMatchObject({ status: 200, body: "app/index.html" });
  const { headers } = await ask("/assets/worker.js");
  expect(headers["content-security-policy"]).toMatch(/default-src 'none'.*connect-src 'self'/);
});

it.each([
  ["gzip, br", "br", ".br"],
  ["gzip", "gzip", ".gz"],
  ["identity", undefined, ""],
])("sends the smallest copy to a browser that takes %s", async (accepted, encoding, ending) => {
  for (const copy of [".br", ".gz"])
    writeFileSync(join(root, `assets/worker.js${copy}`), `app/assets/worker.js${copy}`);
  const { headers, body } = await ask("/assets/worker.js", "GET", { "accept-encoding": accepted });
  expect(body).toBe(`app/assets/worker.js${ending}`);
  expect(headers["content-encoding"]).toBe(encoding);
  expect(headers["content-security-policy"]).toMatch(/default-src 'none'/);
});

it.each([
  "/../outside.txt",
  "/%2e%2e/outside.txt",
  "/assets/..%2f..%2foutside.txt",
  "/..\\outside.txt",
  "/../app-private/outside.txt",
  "/assets/",
  "/index.html%00",
  "/%E0%A4%A",
  `/${"a".repeat(5000)}`,
])("serves nothing but the build, case %#", async (path) => {
  expect(await ask(path)).toMatchObject({ status: 404, body: "Not found" });
});

it("takes no uploads", async () => {
  expect((await ask("/index.html", "PUT")).status).toBe(405);
});

it("names a taken port, a bad port and a missing build", async () => {
  await expect(listen(createAppServer(root), "127.0.0.1", port)).rejects.toThrow(`Port ${port} is taken`);
  await expect(serve(["--port", "web"])).rejects.toThrow('not "web"');
  expect(() => createAppServer(scratch)).toThrow("npm run build");
});
