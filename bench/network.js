// A slow network between the browser and a local port. The browser's own throttling misses a worker's requests.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

/** Connections take turns on the line in pieces of this size. */
const PIECE_BYTES = 8192;

const until = (time) => (time > performance.now() ? sleep(time - performance.now()) : undefined);

/** `received` counts every byte that the server has sent, headers included, delivered or not. */
export async function slowNetwork(serverPort, { bitsPerSecond, roundTripMs }) {
  let lineFreeAt = 0;

  function carry(browser) {
    const server = connect(serverPort, "127.0.0.1");
    const handshakeEnd = performance.now() + roundTripMs;
    let [requests, responses] = [Promise.resolve(), Promise.resolve()];
    let sentAt = 0;
    // A request bears the whole round trip, so that a response only waits for the line.
    browser.on("data", (data) => {
      const arrival = Math.max(performance.now(), handshakeEnd) + roundTripMs;
      requests = requests.then(() => until(arrival)).then(() => server.write(data));
    });
    server.on("data", (data) => {
      network.received += data.length;
      // Counting from when the last piece was due keeps a late timer from slowing the line.
      sentAt = Math.max(sentAt, performance.now());
      for (let start = 0; start < data.length; start += PIECE_BYTES) {
        const piece = data.subarray(start, start + PIECE_BYTES);
        responses = responses.then(async () => {
          sentAt = lineFreeAt = Math.max(lineFreeAt, sentAt) + (piece.length * 8 * 1000) / bitsPerSecond;
          await until(sentAt);
          browser.write(piece);
        });
      }
    });
    server.on("end", () => responses.then(() => browser.end()));
    browser.on("close", () => server.destroy());
    for (const socket of [browser, server]) socket.on("error", () => browser.destroy());
  }

  const relay = createServer({ noDelay: true }, carry).listen(0, "127.0.0.1");
  await once(relay, "listening");
  const network = {
    url: `http://127.0.0.1:${relay.address().port}/`,
    received: 0,
    close: () => relay.close(),
  };
  return network;
}
