import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { createAppServer, listen, serve } from "../../src/cli/serve";
import { networkAddresses } from "../../src/cli/serve-addresses";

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

it.each([
  ["bytes=4-8", 206, "index"],
  ["bytes=10-", 206, "html"],
  ["bytes=10-99", 206, "html"],
  ["bytes=99-", 416, ""],
  ...["10-5", "0-0", "-4", "0-1,3-4", "x-y", `0-${"9".repeat(20)}`].map((range) => [
    `bytes=${range}`,
    200,
    "app/index.html",
  ]),
])("answers the range %s with its bytes, or with the whole file", async (range, status, body) => {
  expect(await ask("/", "GET", { range })).toMatchObject({ status, body });
});

it("outlives a file that goes while it is being sent", async () => {
  writeFileSync(join(root, "brief.txt"), "here");
  server.once("request", () => rmSync(join(root, "brief.txt")));
  // The file is opened on another thread, which may come first.
  expect(await ask("/brief.txt").then(({ body }) => body, String)).toMatch(/^here$|hang up/);
  server.prependOnceListener("request", (_, response) =>
    response.on("pipe", (file) => file.destroy(new Error("The disk is gone."))),
  );
  await expect(ask("/")).rejects.toThrow("hang up");
  expect((await ask("/")).status).toBe(200);
});

it("closes a file whose download is given up", async () => {
  writeFileSync(join(root, "large.bin"), Buffer.alloc(30_000_000));
  const piped = new Promise((resolve) =>
    server.prependOnceListener("request", (_, response) => response.on("pipe", resolve)),
  );
  request({ host: "127.0.0.1", port, path: "/large.bin", agent: false }, (response) =>
    response.destroy(),
  ).end();
  const file = await piped;
  await once(file, "close");
  expect(file.bytesRead).toBeLessThan(30_000_000);
});

it("takes the room's network before a VPN's or a container's", () => {
  const at = (address, internal = false) => [{ address, family: "IPv4", internal }];
  const interfaces = {
    lo: at("127.0.0.1", true),
    eth0: at("169.254.3.4"),
    docker0: at("172.17.0.1"),
    "vEthernet (WSL)": at("172.20.0.1"),
    utun3: at("10.8.0.2"),
    wlan0: at("192.168.1.20"),
  };
  expect(networkAddresses(interfaces)).toEqual([
    "192.168.1.20",
    "172.17.0.1",
    "172.20.0.1",
    "10.8.0.2",
    "169.254.3.4",
  ]);
});

it("takes no uploads", async () => {
  expect((await ask("/index.html", "PUT")).status).toBe(405);
});

it("names a taken port, a bad port and a missing build", async () => {
  await expect(listen(createAppServer(root), "127.0.0.1", port)).rejects.toThrow(`Port ${port} is taken`);
  await expect(serve(["--port", "web"])).rejects.toThrow('not "web"');
  await expect(serve(["--new-room"])).rejects.toThrow("--new-room needs --room");
  await expect(serve(["--room", "--public-url", "school.test"])).rejects.toThrow('not "school.test"');
  expect(() => createAppServer(scratch)).toThrow("npm run build");
});
