import { DroError, option } from '@dro/backend';
import { describeValue, invalidInput, readVector } from '@dro/backend/internal';

/** One rank's view of a group of workers. */
export interface Communicator {
  rank: number;
  worldSize: number;
  /** Every rank's values, in rank order. A rank's k-th call pairs with the others' k-th calls. */
  allGather(values: Float64Array): Promise<Float64Array[]>;
}

/** What is needed of a `MessagePort`, from Node or a browser. */
export interface Port {
  postMessage(message: unknown): void;
  addEventListener(type: 'message' | 'close', listener: (event: object) => void): void;
  start?(): void;
  ref?(): void;
  unref?(): void;
}

/** The values that one rank has sent to another, first in, first out. */
class Mailbox {
  private readonly unread: Float64Array[] = [];
  private readonly readers: { resolve(values: Float64Array): void; reject(error: Error): void }[] =
    [];
  private failure: Error | undefined;

  get hasReaders(): boolean {
    return this.readers.length > 0;
  }

  put(values: Float64Array): void {
    const reader = this.readers.shift();
    if (reader) reader.resolve(values);
    else this.unread.push(values);
  }

  /** Nothing more will come. */
  close(failure: Error): void {
    this.failure = failure;
    for (const reader of this.readers.splice(0)) reader.reject(failure);
  }

  take(): Promise<Float64Array> {
    const values = this.unread.shift();
    if (values) return Promise.resolve(values);
    if (this.failure) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => this.readers.push({ resolve, reject }));
  }
}

/** Both directions between a rank and one other rank. */
interface Link {
  send(values: Float64Array): void;
  receive(): Promise<Float64Array>;
}

/** `links[r]` leads to rank r, and is null for the rank itself. */
function communicatorOver(rank: number, links: (Link | null)[]): Communicator {
  return {
    rank,
    worldSize: links.length,
    async allGather(given) {
      const values = readVector(given, 'values');
      for (const link of links) link?.send(values.slice());
      return Promise.all(links.map((link) => link?.receive() ?? values.slice()));
    },
  };
}

/** Communicators for ranks that run within one thread. */
export function makeLocalCommunicators(worldSize: number): Communicator[] {
  option.integer({ min: 1 }).required().parse(worldSize, 'worldSize');
  const ranks = Array.from({ length: worldSize }, (_, rank) => rank);
  const mail = ranks.map(() => ranks.map(() => new Mailbox()));
  const link = (own: number, other: number): Link => ({
    send: (values) => mail[own][other].put(values),
    receive: () => mail[other][own].take(),
  });
  return ranks.map((own) =>
    communicatorOver(
      own,
      ranks.map((other) => (other === own ? null : link(own, other))),
    ),
  );
}

/** Marks our messages, so that a port can carry others too. */
const tag = 'dro.allGather';

function portLink(port: Port, other: number): Link {
  const inbox = new Mailbox();
  // In Node, a port with a listener keeps the program alive. It should only while a rank waits.
  const holdWhileWaiting = (): void => (inbox.hasReaders ? port.ref?.() : port.unref?.());
  port.addEventListener('message', (event) => {
    const values = (event as { data?: { [tag]?: Float64Array } }).data?.[tag];
    if (!values) return;
    inbox.put(new Float64Array(values));
    holdWhileWaiting();
  });
  port.addEventListener('close', () => {
    inbox.close(
      new DroError('CANCELLED', `The port to rank ${other} closed before its values came.`),
    );
  });
  port.start?.();
  holdWhileWaiting();
  return {
    send: (values) => port.postMessage({ [tag]: values }),
    receive() {
      const values = inbox.take();
      holdWhileWaiting();
      return values;
    },
  };
}

/** A communicator over message ports. `ports[r]` leads to rank r; the rank's own entry is unused. */
export function makePortCommunicator(rank: number, ports: readonly (Port | null)[]): Communicator {
  if (!Array.isArray(ports) || ports.length === 0) {
    throw invalidInput(`ports must have an entry for each rank; got ${describeValue(ports)}.`);
  }
  option.integer({ min: 0, below: ports.length }).required().parse(rank, 'rank');
  const bad = ports.findIndex(
    (port, r) => r !== rank && typeof port?.addEventListener !== 'function',
  );
  if (bad >= 0) {
    throw invalidInput(`ports[${bad}] is ${describeValue(ports[bad])}; expected a MessagePort.`);
  }
  return communicatorOver(
    rank,
    Array.from(ports, (port, r) => (r === rank ? null : portLink(port, r))),
  );
}
