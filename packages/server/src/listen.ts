import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { XdoError } from '@xdo/core';
import { messageOf, systemCode } from '@xdo/core/base';

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface Listening {
  readonly port: number;
  /** Stops listening, and settles when the requests in hand are answered. */
  close(): Promise<void>;
}

/** In milliseconds. A client that is slower than these is dropped. */
const TIMEOUTS = { headersTimeout: 10_000, requestTimeout: 30_000, connectionsCheckingInterval: 1000 };
const IDLE_TIMEOUT = 60_000;
const CLOSE_TIMEOUT = 30_000;

function cannotListen(error: unknown, { host, port }: Address): XdoError {
  const causes: Record<string, string> = {
    EADDRINUSE: `Port ${port} is in use. Choose another with --port, or any free one with --port 0.`,
    EACCES: `Port ${port} needs more rights. Choose one above 1023 with --port.`,
    EADDRNOTAVAIL: `${host} is not an address of this machine.`,
    ENOTFOUND: `The host ${host} is unknown.`,
  };
  return new XdoError(causes[systemCode(error) ?? ''] ?? `Cannot listen on ${host}: ${messageOf(error)}`, {
    code: 'cannot-listen',
  });
}

export function urlFor({ host, port }: Address, root: string): string {
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}${root}`;
}

function close(server: Server, sockets: ReadonlySet<Socket>): Promise<void> {
  // Node does not count as idle a connection on which nothing was ever sent, as browsers open in advance.
  for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  // A connection that is kept alive becomes idle when its reply is sent, and must not hold the server open.
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), CLOSE_TIMEOUT);
  return new Promise((resolve) => {
    server.close(() => {
      clearInterval(sweep);
      clearTimeout(deadline);
      resolve();
    });
  });
}

export function listen(listener: RequestListener, address: Address): Promise<Listening> {
  const server = createServer(TIMEOUTS, listener).setTimeout(IDLE_TIMEOUT);
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  return new Promise((resolve, reject) => {
    server.on('error', (error) => reject(cannotListen(error, address)));
    server.listen(address.port, address.host, () =>
      resolve({ port: (server.address() as AddressInfo).port, close: () => close(server, sockets) }),
    );
  });
}
