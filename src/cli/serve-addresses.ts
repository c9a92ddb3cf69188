import { networkInterfaces } from "node:os";

export const LOOPBACK = "127.0.0.1";
export const EVERY_INTERFACE = "0.0.0.0";

/** The interfaces of containers, virtual machines and VPNs, which the people in a room are not on. */
const VIRTUAL =
  /^(docker|br-|veth|virbr|vmnet|vbox|lx[cd]|podman|cni|bridge|u?tun|tap|wg|zt|ppp|tailscale)|virtual|vmware|vpn/i;
const PRIVATE = /^(10|192\.168|172\.(1[6-9]|2\d|3[01]))\./;
/** What a computer gives itself when no network answers. */
const SELF_ASSIGNED = /^169\.254\./;

/** This computer's addresses on its networks, the likeliest to be a room's first. */
export function networkAddresses(interfaces = networkInterfaces()): string[] {
  const doubtOf = (name: string, address: string): number =>
    SELF_ASSIGNED.test(address) ? 3 : VIRTUAL.test(name) ? 2 : PRIVATE.test(address) ? 0 : 1;
  return Object.entries(interfaces)
    .flatMap(([name, addresses = []]) =>
      addresses
        .filter(({ family, internal }) => family === "IPv4" && !internal)
        .map(({ address }) => ({ address, doubt: doubtOf(name, address) })),
    )
    .sort((left, right) => left.doubt - right.doubt)
    .map(({ address }) => address);
}

/** What to type in a browser to reach a server that listens on `host`. */
export function namesOf(host: string): string[] {
  if (host === LOOPBACK) return ["localhost"];
  if (host !== EVERY_INTERFACE && host !== "::") return [host.includes(":") ? `[${host}]` : host];
  return ["localhost", ...networkAddresses()];
}
