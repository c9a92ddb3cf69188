import { ChevronDown, ChevronRight, Mail } from "lucide-react";
import { useCallback, useRef, useState } from "react";
import type { LiveProcesses, ProcessDetails, ProcessNode } from "../../engine/runtime/pictures";
import type { Request } from "../../state/engine/client";
import { ask } from "../../state/engine/connection";
import { useOverlays } from "../../state/page/overlays";
import { Code } from "../code/Code";
import { valueColours } from "../code/language";
import { MarkedText } from "../code/MarkedText";
import { Button } from "../ui/Button";
import { SidePanel } from "../ui/SidePanel";
import { PlaceLink } from "./PlaceLink";
import { Identity, ProcessTree } from "./ProcessTree";
import { usePolled } from "./usePolled";
import "./panel.css";

const close = () => useOverlays.setState({ liveProcesses: false });

function Details({ details, messageCount }: { details: ProcessDetails; messageCount: number }) {
  const { status, place, state, messages, links } = details;
  return (
    <dl className="process-details">
      <dt>Status</dt>
      <dd>
        {status}
        {place && <PlaceLink place={place} />}
      </dd>
      {state !== undefined && (
        <>
          <dt>State</dt>
          <dd>
            <Code source={state} colours={valueColours} />
          </dd>
        </>
      )}
      <dt>Mailbox</dt>
      <dd>
        {messageCount === 0 && "Empty"}
        {messages.map((message, index) => (
          <Code key={index} source={message} colours={valueColours} />
        ))}
        {messageCount > messages.length &&
          `and ${(messageCount - messages.length).toLocaleString("en")} more`}
      </dd>
      <dt>Links</dt>
      <dd>{links || "None"}</dd>
    </dl>
  );
}

interface LiveProcessProps {
  readonly node: ProcessNode;
  readonly onToggle: (key: string) => void;
  readonly onKill: (node: ProcessNode) => void;
}

function LiveProcess({ node, onToggle, onKill }: LiveProcessProps) {
  const { key, name, pid, role, state, messageCount, details } = node;
  return (
    <>
      {/* A new pid is a new element, which plays the animation again. */}
      {node.restarts > 0 && <span key={pid} className="process-arrival" />}
      <button
        type="button"
        className="process-name"
        aria-expanded={details !== undefined}
        onClick={() => onToggle(key)}
      >
        {details ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
        <span>
          <Identity node={node} />{" "}
          {messageCount > 0 && (
            <span className="process-tag process-mail">
              <Mail aria-hidden /> {messageCount.toLocaleString("en")}
              <span className="visually-hidden"> in the mailbox</span>
            </span>
          )}
        </span>
      </button>
      {pid && role !== "cell" && (
        <Button
          small
          className="process-kill"
          aria-label={`Kill ${name} ${pid}`}
          title="Process.exit(pid, :kill)"
          onClick={() => onKill(node)}
        >
          Kill
        </Button>
      )}
      {details ? (
        <Details details={details} messageCount={messageCount} />
      ) : (
        state !== undefined && (
          <code className="process-state">
            <span className="muted">state </span>
            <MarkedText text={state} marks={valueColours(state)} />
          </code>
        )
      )}
    </>
  );
}

const nodesIn = (nodes: readonly ProcessNode[]): ProcessNode[] =>
  nodes.flatMap((node) => [node, ...nodesIn(node.below.nodes)]);

interface Killing {
  readonly victim: ProcessNode;
  readonly supervisor?: ProcessNode;
}

function describeKilling({ victim: { key, name, pid }, supervisor }: Killing, live: LiveProcesses): string {
  const nodes = nodesIn(live.nodes);
  const successor = nodes.find((node) => node.key === key && node.pid && node.pid !== pid);
  const news = `Killed ${name} ${pid}.`;
  if (successor) return `${news} Its supervisor started ${successor.pid} in its place.`;
  return supervisor && !nodes.some((node) => node.pid === supervisor.pid)
    ? `${news} Its supervisor has ended too.`
    : news;
}

/** Stays open beside the notebook, so that one can run cells and watch. */
export default function LivePanel() {
  const panel = useRef<HTMLElement>(null);
  const [opened, setOpened] = useState<readonly string[]>([]);
  const [killed, setKilled] = useState<Killing>();
  const request: Request<LiveProcesses> = useCallback(({ shell }) => shell.liveProcesses(opened), [opened]);
  const { answer, error } = usePolled(request, killed);

  const toggle = (key: string) =>
    setOpened(opened.includes(key) ? opened.filter((other) => other !== key) : [...opened, key]);
  function kill(node: ProcessNode): void {
    // Its button may be about to go, and would take the focus with it.
    if (node.tie !== "supervised") panel.current!.focus();
    const supervisor =
      node.tie === "supervised"
        ? nodesIn(answer!.nodes).find(({ below }) => below.nodes.includes(node))
        : undefined;
    void ask(({ shell }) => shell.kill(node.id!)).then(() => setKilled({ victim: node, supervisor }));
  }

  return (
    <SidePanel
      ref={panel}
      className="live-panel"
      title="Live processes"
      detail={answer?.total.toLocaleString("en")}
      onClose={close}
    >
      <div className="side-panel-body" data-layout="outline">
        {error && <p>{error}</p>}
        {answer && (
          <ProcessTree
            forest={answer}
            draw={(node) => <LiveProcess node={node} onToggle={toggle} onKill={kill} />}
          />
        )}
        {answer && answer.total <= 1 && (
          <p className="muted">
            Processes show here for as long as they live. Start one with <code>spawn</code>,{" "}
            <code>Agent.start</code> or a supervisor.
          </p>
        )}
      </div>
      <p className="live-panel-news" role="status">
        {killed && answer && describeKilling(killed, answer)}
      </p>
    </SidePanel>
  );
}
