// A child's side of its socket to the privileged process.
import type { Actor } from "../model/permissions.ts";
import type { JobRunner } from "../store/store.ts";
import type { Answer, News } from "./answers.ts";
import { Question } from "./asker.ts";
import { Channel } from "./channel.ts";

type Visiting = Exclude<Actor, "operator">;

function asksFirst(value: unknown): value is Visiting {
  return typeof Object(value).approve === "function";
}

export class ParentLink implements JobRunner {
  readonly #waiting = new Map<number, (answer: Exclude<Answer, { news: News }>) => void>();
  #lastId = 0;
  /** It hears the news before the answer that follows them is handed over. */
  onNews?: (news: News) => void;
  /** It ends when the privileged process is gone. A child has nothing to serve by then. */
  readonly closed: Promise<void>;

  constructor(readonly channel: Channel) {
    this.closed = channel.receive((said) => {
      const answer = said as Answer;
      if ("news" in answer) return this.onNews?.(answer.news);
      this.#waiting.get(answer.id)?.(answer);
      this.#waiting.delete(answer.id);
    });
  }

  static async connect(path: string): Promise<ParentLink> {
    return new ParentLink(new Channel(await Deno.connect({ transport: "unix", path })));
  }

  /** Sends one of the messages in messages.ts, and gives its result. */
  async ask(message: object): Promise<unknown> {
    const id = ++this.#lastId;
    const answer = await new Promise<Exclude<Answer, { news: News }>>((resolve) => {
      this.channel.send({ ...message, id });
      this.#waiting.set(id, resolve);
    });
    if ("refusal" in answer) throw answer.refusal;
    if ("question" in answer) throw new Question(answer.question);
    if ("isFault" in answer) throw new Error("The privileged process has failed, and has logged why");
    return answer.isStream ? this.#streamOf(id) : answer.result;
  }

  /** The same for a member. If it has consequences, the member's page is asked, and it is sent again. */
  async askFor(actor: Visiting, message: (asker: object) => object): Promise<unknown> {
    const agreed: string[] | undefined = actor.approve && [];
    for (;;) {
      try {
        return await this.ask(message({ address: actor.address, reading: actor.reading, agreed }));
      } catch (error) {
        if (!(error instanceof Question)) throw error;
        actor.approve!(error.consequences);
        agreed!.push(JSON.stringify(error.consequences));
      }
    }
  }

  #streamOf(stream: number): ReadableStream {
    return new ReadableStream({
      pull: async (controller) => {
        const piece = await this.ask({ type: "pull", stream });
        if (piece === undefined) controller.close();
        else controller.enqueue(piece);
      },
      cancel: async () => void await this.ask({ type: "cancel", stream }),
    });
  }

  askPrivileged(title: string, args: readonly unknown[]): Promise<unknown> {
    const actor = args.find(asksFirst);
    return actor
      ? this.askFor(actor, (asker) => ({ type: "job", title, args: args.with(args.indexOf(actor), asker) }))
      : this.ask({ type: "job", title, args });
  }

  readonly log = (line: string): void => void this.ask({ type: "log", line }).catch(() => {});
}
