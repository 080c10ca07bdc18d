import type { Outcome, OperationPlan, Progress, AsyncExecutor, StepNode } from '../query/executor.js';
import type { ListFeed } from '../query/list-feed.js';
import type { Operation, SelectNode } from '../query/nodes.js';
import type { Channel } from './channel.js';
import { randomName } from './liveness-lock.js';
import { receiveOutcomes } from './wire-rows.js';

/** Runs plans on the provider at the other end of a channel. */
export class RemoteExecutor implements AsyncExecutor {
  readonly local = false;
  private readonly channel: Channel;

  constructor(channel: Channel) {
    this.channel = channel;
  }

  async perform<Result>(plan: () => OperationPlan<Result>): Promise<Result> {
    const { operations, finish } = plan();
    return finish(receiveOutcomes(await this.channel.call(() => ({ rowlens: 'perform', operations }))));
  }

  watch(
    operations: readonly Operation[],
    onOutcomes: (outcomes: readonly Outcome[]) => void,
    onError: (error: unknown) => void,
  ): () => void {
    const deliver = (value: unknown): void => {
      try {
        onOutcomes(receiveOutcomes(value));
      } catch (error) {
        onError(error);
      }
    };
    return this.channel.subscribe({ rowlens: 'watch', operations }, deliver, onError);
  }

  followList(select: SelectNode, onChange: () => void, onError: (error: unknown) => void): ListFeed {
    const list = randomName();
    return {
      stop: this.channel.subscribe({ rowlens: 'observe', select, list }, () => onChange(), onError),
      read: async (request) =>
        receiveOutcomes(await this.channel.call(() => ({ rowlens: 'perform', list, ...request }))),
    };
  }

  async sendBatch(steps: readonly StepNode[], onProgress?: Progress): Promise<readonly Outcome[]> {
    const outcomes = await this.channel.call(
      () => ({ rowlens: 'batch', steps, progress: onProgress !== undefined }),
      (done) => onProgress?.({ done: done as number, total: steps.length }),
    );
    return receiveOutcomes(outcomes);
  }
}
