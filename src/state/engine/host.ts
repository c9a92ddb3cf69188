// The worker's one job: to put a shell at the page's disposal.
import { type Endpoint, expose, proxy, wrap } from "comlink";
import { Shell } from "../../engine/shell";
import type { RunRequest } from "../../engine/shell/protocol";
import { fetchCommonModules } from "../../engine/stdlib";
import type { PageApi } from "./client";
import { changeFiles, files } from "./files";
import { Reporter } from "./reports";

// Both directions share the worker's own port, so output always arrives before the outcome that follows it.
const page = wrap<PageApi>(self as Endpoint);
const reporter = new Reporter((reports) => page.report(reports));

// A message is the quickest way to let a Stop in: nested timers are slowed to 4 ms.
const deferred: (() => void)[] = [];
const wakeUp = new MessageChannel();
// Inside a promise's callback, Chromium throws without first preparing a report, which is most of a throw's time.
wakeUp.port1.onmessage = () => void Promise.resolve().then(deferred.shift()).catch(reportError);

const shell = new Shell({
  drawsColors: true,
  drawsOutputs: true,
  showsGrowth: true,
  files,
  emit: (cellId, event) => reporter.add(cellId, event),
  readLine(cellId, prompt) {
    reporter.flush();
    return page.readLine(cellId, prompt);
  },
  fieldValue: (key) => page.fieldValue(key),
  defer(callback) {
    deferred.push(callback);
    wakeUp.port2.postMessage(null);
  },
});

const api = {
  shell: proxy(shell),
  changeFiles,
  fetchCommonModules,
  run(request: RunRequest) {
    reporter.begin(request.cellId);
    return shell.run(request).finally(() => reporter.flush());
  },
};

export type WorkerApi = typeof api;

expose(api);
void page.ready();
