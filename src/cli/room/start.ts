// `serve --room`: opens the room, and tells the teacher its links.
import { renderUnicodeCompact } from "uqr";
import { ROOM_PATH } from "../../room/protocol";
import { Door } from "./door";
import { defaultRoomFile, RoomFile } from "./file";
import { Hub } from "./hub";

export interface RoomOptions {
  readonly host: string;
  readonly port: number;
  /** Where people reach the app, with a final slash. The first goes into the links. */
  readonly addresses: readonly string[];
  readonly file?: string;
  readonly isFresh: boolean;
}

/** The code's light squares are drawn, so a terminal with a light theme is told its colours. */
function qrCode(link: string): string {
  const code = renderUnicodeCompact(link, { border: 2 });
  return process.stdout.isTTY ? code.replace(/^.+$/gm, "\x1b[97;40m$&\x1b[0m") : code;
}

function announce(file: RoomFile, [link, ...others]: string[]): void {
  console.log(`Teacher: ${link}#key=${file.room.key}\nLearners: ${link}\n\n${qrCode(link)}\n`);
  if (new URL(link).hostname === "localhost")
    console.log(
      "Only this computer can reach the room. Learners need a network, and --host to listen on it.",
    );
  if (others.length > 0)
    console.log(`On this computer's other networks, the room is at ${others.join(" or ")}`);
  console.log(`The room is kept in ${file.path}. ${file.history}`.trim());
  console.log("Keep the teacher's link off the projector. Press Ctrl+C to stop.");
}

/** Rejects with a message for the user. */
export async function startRoom({ host, port, addresses, file: path, isFresh }: RoomOptions): Promise<Door> {
  const file = await RoomFile.open(path ?? defaultRoomFile(port), `${host}:${port}`, isFresh);
  const links = addresses.map((address) => address + ROOM_PATH);
  const hub = new Hub(file.room, links[0], () => file.isSaving);
  // Under npm, Ctrl+C arrives twice.
  let closing: Promise<void> | undefined;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.on(signal, () => (closing ??= file.close().finally(() => process.exit(file.isSaving ? 0 : 1))));
  announce(file, links);
  return new Door(file.room.key, hub);
}
