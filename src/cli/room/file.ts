// The file that lets a room outlast its server. It holds the key, so only its owner may read it.
import { readFileSync, rmSync } from "node:fs";
import { mkdir, open, readFile, rename, rm, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { readRoom, writeRoom } from "./format";
import { Room, type RoomState } from "./room";
import { newKey } from "./secrets";

/** Pages hold on to what they sent for several times as long, so a crash in between loses nothing. */
const SAVE_DELAY_MS = 500;
const RETRY_MS = 3000;
const PRIVATE = 0o600;

export function defaultRoomFile(port: number): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  const folder = XDG_STATE_HOME || LOCALAPPDATA || join(homedir(), ".local", "state");
  return join(folder, "blue-playground", `room-${port}.json`);
}

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

const cannotWrite = (path: string, error: unknown): string =>
  `The room cannot be saved in ${path} (${(error as Error).message}).`;

/** Whoever reads `path`, even after a power cut, finds all of the old state or all of the new. */
async function replaceFile(path: string, state: RoomState): Promise<void> {
  const draft = `${path}.tmp`;
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  await rm(draft, { force: true });
  const file = await open(draft, "wx", PRIVATE);
  try {
    await writeFile(file, writeRoom(state));
    await file.sync();
  } finally {
    await file.close();
  }
  await rename(draft, path);
}

/** The process that a lock names, if it may still be serving. One at our own address cannot be. */
function holderOf(lock: string, address: string): number | undefined {
  try {
    const [pid, itsAddress] = readFileSync(lock, "utf8").split(" ");
    return itsAddress !== address && Number(pid) > 0 && process.kill(Number(pid), 0)
      ? Number(pid)
      : undefined;
  } catch {
    return undefined;
  }
}

async function readState(path: string): Promise<RoomState | undefined> {
  try {
    return readRoom(new TextDecoder("utf-8", { fatal: true }).decode(await readFile(path)));
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw new Error(
      `The room in ${path} cannot be read. ${(error as Error).message}\n` +
        "The file is unchanged. --new-room sets it aside and starts afresh, and --room-file names another.",
      { cause: error },
    );
  }
}

/** Returns the file's new name, if there was a file. */
async function setAside(path: string): Promise<string | undefined> {
  const aside = `${path}.${new Date().toISOString().replace(/[:.]/g, "-")}`;
  try {
    // A folder that was named by mistake stays where it is.
    await readFile(path);
    await rename(path, aside);
    return aside;
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw new Error(`${path} cannot be set aside (${(error as Error).message}).`, { cause: error });
  }
}

export class RoomFile {
  /** False from a failed write until one succeeds. */
  isSaving = true;
  private timer?: NodeJS.Timeout;
  private writing = Promise.resolve();
  private isDue = false;

  private constructor(
    readonly path: string,
    readonly room: Room,
    /** For the teacher: what became of the room that was in the file. */
    readonly history: string,
  ) {
    room.on("stage", () => this.saveIn(SAVE_DELAY_MS));
    room.on("learner", () => this.saveIn(SAVE_DELAY_MS));
  }

  /** `address` is where this server listens. Rejects with a message for the user, and then has lost nothing. */
  static async open(path: string, address: string, isFresh: boolean): Promise<RoomFile> {
    const lock = `${path}.lock`;
    const holder = holderOf(lock, address);
    if (holder !== undefined)
      throw new Error(
        `Another server (process ${holder}) has the room in ${path}. Name another with --room-file.`,
      );
    const aside = isFresh ? await setAside(path) : undefined;
    const saved = await readState(path);
    const room = new Room(saved ?? { key: newKey(), stage: {}, learners: [], removed: [] });
    try {
      await replaceFile(path, room.state);
      await writeFile(lock, `${process.pid} ${address}`, { mode: PRIVATE });
    } catch (error) {
      throw new Error(`${cannotWrite(path, error)} Name another place with --room-file.`, { cause: error });
    }
    const { size } = room.learners;
    const history = saved
      ? `It goes on from last time, with ${size} learner${size === 1 ? "" : "s"}. --new-room starts afresh.`
      : aside && `The room before it is now ${aside}.`;
    return new RoomFile(path, room, history ?? "");
  }

  /** Saves the room for the last time. */
  async close(): Promise<void> {
    this.room.removeAllListeners();
    await this.save();
    clearTimeout(this.timer);
    if (this.isSaving) rmSync(`${this.path}.lock`, { force: true });
  }

  private saveIn(milliseconds: number): void {
    if (this.isDue) return;
    this.isDue = true;
    this.timer = setTimeout(() => void this.save(), milliseconds);
  }

  private save(): Promise<void> {
    clearTimeout(this.timer);
    return (this.writing = this.writing.then(() => this.write()));
  }

  private async write(): Promise<void> {
    this.isDue = false;
    try {
      await replaceFile(this.path, this.room.state);
      if (!this.isSaving) console.error("The room is being saved again.");
      this.isSaving = true;
    } catch (error) {
      if (this.isSaving)
        console.error(`${cannotWrite(this.path, error)} It goes on, and saving is tried again.`);
      this.isSaving = false;
      this.saveIn(RETRY_MS);
    }
  }
}
