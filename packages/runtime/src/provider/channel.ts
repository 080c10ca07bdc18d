import { RowlensError, callListener, reportUncaught } from '../errors.js';
import { messageOf } from '../messages.js';
import { randomName, watchLivenessLock } from './liveness-lock.js';
import { listen, post, type Port } from './port.js';
import { isResponse, type Call, type Request } from './protocol.js';
import { receiveError } from './wire-errors.js';

interface Receiver {
  result?(value: unknown): void;
  event?: ((value: unknown) => void) | undefined;
  error(error: unknown): void;
}

/** The client's end of a port: it matches answers to calls, and fails them all when the provider ends. */
export class Channel {
  private readonly port: Port;
  private readonly receivers = new Map<string, Receiver>();
  // Several clients may share a port, and each sees every answer.
  private readonly prefix = randomName();
  private readonly closing = new AbortController();
  private readonly stopListening: () => void;
  private calls = 0;
  /** A worker drops messages that come before it listens, so they wait here until the provider has spoken. */
  private unsent: Request[] | undefined = [];
  private ending: (() => RowlensError) | undefined;

  constructor(port: Port) {
    this.port = port;
    const ended = (cause?: unknown): void => this.end('The provider has ended', cause);
    this.stopListening = listen(port, {
      message: (data) => this.receive(data),
      ended,
      faulted: (cause) => this.unsent && this.end('The worker failed to start', cause),
    });
    post(port, { rowlens: 'hello' } satisfies Request);
  }

  /** `call` is a function so that a bad argument rejects, like every other failure. */
  call<Result>(call: () => Call, event?: (value: unknown) => void): Promise<Result> {
    return new Promise((result, error) => this.start(call(), { result, event, error }));
  }

  /** Returns the function that unsubscribes. */
  subscribe(
    call: Call,
    event: (value: unknown) => void,
    error: (error: unknown) => void = reportUncaught,
  ): () => void {
    const id = this.start(call, { event, error });
    return () => {
      if (this.receivers.delete(id)) this.send({ rowlens: 'stop', id });
    };
  }

  close(): void {
    for (const [id, receiver] of this.receivers) {
      if (receiver.result) continue;
      this.receivers.delete(id);
      this.send({ rowlens: 'stop', id });
    }
    this.end('The client is closed');
  }

  private start(call: Call, receiver: Receiver): string {
    if (this.ending) throw this.ending();
    const id = `${this.prefix}:${this.calls++}`;
    try {
      this.send({ ...call, id });
    } catch (cause) {
      const message = `The call cannot cross the port (${messageOf(cause)}). Send plain data.`;
      throw new RowlensError('INVALID_ARGUMENT', message, { cause });
    }
    this.receivers.set(id, receiver);
    return id;
  }

  private send(request: Request): void {
    // Cloned now, as posting would, so that later edits of its values do not change it.
    if (this.unsent) this.unsent.push(structuredClone(request));
    else post(this.port, request);
  }

  private receive(message: unknown): void {
    if (!isResponse(message)) return;
    if (message.rowlens === 'closed') return this.end('The provider has closed');
    if (message.rowlens === 'ready') return this.begin(message.lifeline);
    const receiver = this.receivers.get(message.id!);
    if (!receiver) return;
    if (message.rowlens === 'event') return callListener(() => receiver.event?.(message.value));
    if (message.rowlens !== 'error' || !message.ongoing) this.receivers.delete(message.id!);
    callListener(() =>
      message.rowlens === 'error'
        ? receiver.error(receiveError(message.error))
        : receiver.result?.(message.value),
    );
  }

  private begin(lifeline: string | undefined): void {
    const { unsent } = this;
    if (!unsent) return;
    this.unsent = undefined;
    if (lifeline)
      void watchLivenessLock(lifeline, this.closing.signal, () => this.end('The provider has ended'));
    for (const request of unsent) post(this.port, request);
  }

  private end(reason: string, cause?: unknown): void {
    if (this.ending) return;
    const message = `${reason}${cause === undefined ? '' : ` (${messageOf(cause)})`}. Connect again; a write that was under way may have been committed.`;
    const ending = (this.ending = () =>
      new RowlensError('CLOSED', message, cause === undefined ? cause : { cause }));
    this.closing.abort();
    this.stopListening();
    const receivers = [...this.receivers.values()];
    this.receivers.clear();
    for (const receiver of receivers) callListener(() => receiver.error(ending()));
  }
}
